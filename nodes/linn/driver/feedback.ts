import { UNIT } from '../../../src/core/kit';
import { inputOf, ZONE } from '../codec/codes';
import { isFromOurUnit } from '../codec/decode';
import type { LinnFrame } from '../codec/frames';
import type { LinnContext } from './exchange';
import type { Preamp } from './preamp';

/** Turns the unit's lines into state. */
export class Feedback {
  constructor(
    private readonly context: LinnContext,
    private readonly preamp: Preamp,
  ) {}

  receive(frame: LinnFrame): void {
    const { state, settings } = this.context;
    if (!isFromOurUnit(frame, settings.options)) return;
    switch (frame.type) {
      case 'unknown':
        if (frame.text.startsWith('VOL -') && !frame.unasked) this.preamp.reportsDecibels = true;
        return;
      case 'volume':
        this.preamp.reportsDecibels = false;
        return state.set(ZONE, { volumeNative: frame.volume });
      case 'power':
        return this.power(frame.power);
      case 'mute':
      case 'balance':
      case 'stereo':
        return state.set(ZONE, { [frame.type]: Reflect.get(frame, frame.type) as unknown });
      case 'source':
        return state.set(ZONE, { source: frame.source, unityGain: this.unityGainOf(frame.source) });
      case 'softwareVersion':
        return state.set(UNIT, { softwareVersion: frame.version });
      case 'inputSetting':
        this.preamp.inputs.learn(frame.input, frame.setting, frame.value);
        return state.set(ZONE, { unityGain: this.unityGainOf(state.onLink(ZONE, 'source')) });
    }
  }

  private power(power: boolean): void {
    const { state, optional } = this.context;
    const { exchange } = this.preamp;
    const cameOn = power && state.last(ZONE, 'power') !== true;
    state.set(ZONE, { power });
    if (!cameOn || !exchange.hasGaps) return;
    exchange.hasGaps = false;
    optional.reset();
    this.context.refresh();
  }

  private unityGainOf(source: unknown): unknown {
    return typeof source === 'string' ? (this.preamp.inputs.known(inputOf(source), 'unityGain') ?? null) : undefined;
  }
}
