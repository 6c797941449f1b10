import { UNIT } from '../../../src/core/kit';
import { inputOf, ZONE } from '../codec/codes';
import { isFromOurUnit } from '../codec/decode';
import type { LinnFrame } from '../codec/frames';
import type { LinnContext } from './exchange';
import type { Inputs } from './inputs';

/** Turns the unit's lines into state. */
export class Feedback {
  constructor(
    private readonly context: LinnContext,
    private readonly inputs: Inputs,
  ) {}

  receive(frame: LinnFrame): void {
    const { state, settings } = this.context;
    if (!isFromOurUnit(frame, settings.options)) return;
    switch (frame.type) {
      case 'volume':
        return state.set(ZONE, { volumeNative: frame.volume });
      case 'power':
      case 'mute':
      case 'balance':
      case 'stereo':
        return state.set(ZONE, { [frame.type]: Reflect.get(frame, frame.type) });
      case 'source':
        return state.set(ZONE, { source: frame.source, unityGain: this.unityGainOf(frame.source) });
      case 'softwareVersion':
        return state.set(UNIT, { softwareVersion: frame.version });
      case 'inputSetting':
        this.inputs.learn(frame.input, frame.setting, frame.value);
        return state.set(ZONE, { unityGain: this.unityGainOf(state.onLink(ZONE, 'source')) });
    }
  }

  private unityGainOf(source: unknown): unknown {
    return typeof source === 'string' ? (this.inputs.known(inputOf(source), 'unityGain') ?? null) : undefined;
  }
}
