import type { Timer } from '../../../../src/core/kit';
import type { DisplayFrame } from '../codec/frames';
import { MAIN } from '../models/model';
import { TIMINGS } from '../timings';
import type { HexContext } from './context';

const MAIN_ZONE = { zone: MAIN };

/**
 * A display that shows one item at a time never says that mute is off. A muted unit blinks "MUTE ON", so a source in its
 * place suggests it. Mute is a toggle on most of these, and a wrong guess would unmute. This outlasts a link.
 */
export class HiddenMute {
  private timer: Timer | undefined;
  private hasShownMute = false;
  /** A mute key has brought nothing, so this display may never show mute. */
  private isUnanswered = false;

  constructor(private readonly context: HexContext) {}

  /** A source has taken the place of "MUTE ON", and it is too soon to say why. */
  get isPending(): boolean {
    return this.timer !== undefined;
  }

  cancel(): void {
    this.timer?.cancel();
    this.timer = undefined;
  }

  keySent(): void {
    this.cancel();
    this.isUnanswered = true;
  }

  receive(frame: DisplayFrame, isRepeat: boolean): void {
    const { state, clock } = this.context;
    const { mute, source } = frame.zones[MAIN] ?? {};
    if (mute === true) this.hasShownMute = true;
    // Standby ends mute.
    if (mute !== undefined || frame.main === 'standby') this.isUnanswered = false;
    if (!isRepeat) this.cancel();
    const showsSource = frame.main === 'lit' && frame.showing === MAIN && source !== undefined;
    if (!showsSource || mute !== undefined || frame.indicators?.includes('multiInput')) return;

    if (this.isUnanswered && !this.hasShownMute) return state.forget(MAIN_ZONE, 'mute');
    if (state.last(MAIN_ZONE, 'mute') === true || this.isUnanswered) {
      // A muted unit also shows its source for a moment, when that is changed.
      state.doubt(MAIN_ZONE, 'mute');
      this.timer ??= clock.after(TIMINGS.mainDisplayMs, () => {
        this.timer = undefined;
        this.isUnanswered = false;
        this.infer();
      });
    } else this.infer();
  }

  private infer(): void {
    this.context.state.infer(MAIN_ZONE, { mute: false });
  }
}
