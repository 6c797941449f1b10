import { UNIT, type VolumeScale } from '../../../src/core/kit';
import { MAIN_ZONE } from '../codec/encode';
import type { SonyFrame, VolumeStatus } from '../codec/frames';
import { HALF_DB } from '../models';
import type { SonyContext } from './exchange';
import type { StepSizes } from './step-sizes';

/** Turns frames into state. */
export class Feedback {
  constructor(
    private readonly context: SonyContext,
    private readonly stepSizes: StepSizes,
  ) {}

  receive(frame: SonyFrame): void {
    const { state, model } = this.context;
    if ('zone' in frame && !this.context.zones().some(({ id }) => id === frame.zone)) return;
    if (frame.type === 'volume') {
      if (frame.db !== null && !Number.isInteger(frame.db)) this.stepSizes.learn(frame.zone, HALF_DB);
      state.set({ zone: frame.zone }, { volumeNative: levelOf(frame, model.scale) });
    } else if (frame.type === 'status') {
      const { zone, power, mute, source, videoSource, headphones, osd, sleep, autoFunction, triggers } = frame;
      state.set({ zone }, { power, mute, source, videoSource });
      if (zone === MAIN_ZONE) state.set(UNIT, { headphones, osd, sleep, autoFunction, triggers });
    } else if (frame.type === 'soundField') {
      state.set({ zone: MAIN_ZONE }, { surround: frame.surround, soundFieldLock: frame.soundFieldLock });
    } else if (frame.type === 'tuner') {
      const { preset, band, frequency, tuned, mono, rds, scanning } = frame;
      state.set(UNIT, { preset, band, frequency: frequency || null, tuned, mono, rds, scanning });
    }
  }
}

export function levelOf({ db, minusInfinity }: VolumeStatus, scale: VolumeScale): number | undefined {
  return minusInfinity ? scale.min : (db ?? undefined);
}
