import { CONFIRMED, Expectation, later, NO_REPORT, type Outcome, refused, UNCONFIRMED } from '../../../../src/core/kit';
import { MAIN } from '../models/model';
import { TIMINGS } from '../timings';
import type { HexContext, HexLine } from './context';
import type { Exchange } from './exchange';
import type { Feedback, Tone } from './feedback';

const MAIN_ZONE = { zone: MAIN };

/** The keys whose effect depends on what the display shows: tone, and stereo where it toggles. */
export class Sound {
  /** Whether a tone key only shows the level when that is not on the display. Undefined until a source or the unit tells. */
  private showsFirst: boolean | undefined;

  constructor(
    private readonly context: HexContext,
    private readonly feedback: Feedback,
    private readonly exchange: Exchange,
  ) {
    this.showsFirst = context.model.spec.toneShowsFirst;
  }

  async stepTone(line: HexLine, tone: Tone, direction: 1 | -1): Promise<Outcome> {
    const { state, model } = this.context;
    const row = this.exchange.row(MAIN, `${tone}${direction > 0 ? 'Up' : 'Down'}`);
    const effect = { direction, end: direction * (model.spec.topTone ?? 0) };
    if (line.readyIn() > 0) await line.ready();
    if (this.feedback.tone !== tone) {
      const before = state.onLink(MAIN_ZONE, tone);
      const shown = new Expectation(state, MAIN_ZONE, tone);
      await this.exchange.press(line, row);
      if (!(await line.untilReported(() => shown.isMet))) return NO_REPORT;
      const level = state.onLink(MAIN_ZONE, tone);
      if (level === effect.end) return CONFIRMED;
      if (typeof before === 'number' && !model.spec.toneShowsFirst) this.showsFirst = level === before;
      // A level seen for the first time may not have moved. Only the vendor's tables say that it has.
      if (this.showsFirst === undefined) return model.basis === 'vendor' ? CONFIRMED : UNCONFIRMED;
      if (!this.showsFirst) return CONFIRMED;
    }
    const moved = new Expectation(state, MAIN_ZONE, tone, effect);
    await this.exchange.press(line, row);
    return later(line.untilReported(() => moved.isMet).then((isMet) => (isMet ? CONFIRMED : undefined)));
  }

  isToggled(mode: unknown): mode is 'stereo' | 'bypass' {
    return this.context.model.spec.stereoToggles === true && (mode === 'stereo' || mode === 'bypass');
  }

  /** From another mode the key may lead to either of the two, so it takes up to two presses. */
  async toggleTo(line: HexLine, wanted: 'stereo' | 'bypass'): Promise<Outcome> {
    const { state } = this.context;
    let mode = await this.readMode(line);
    for (let presses = 0; mode !== wanted; presses++) {
      if (presses === 2) return UNCONFIRMED;
      const before = mode;
      const shows = (shown: unknown) => shown !== before && this.isToggled(shown);
      const toggled = new Expectation(state, MAIN_ZONE, 'surround', { shows });
      await this.exchange.press(line, this.exchange.row(MAIN, 'surround:stereo'));
      if (!(await line.untilReported(() => toggled.isMet))) return NO_REPORT;
      mode = state.onLink(MAIN_ZONE, 'surround');
    }
    return CONFIRMED;
  }

  /** The mode, or the format that the display shows in its place. */
  private async readMode(line: HexLine): Promise<unknown> {
    const { state } = this.context;
    await this.exchange.settle(line);
    const mark = state.mark();
    const mode = () => state.since(mark, MAIN_ZONE, 'surround') ?? state.since(mark, MAIN_ZONE, 'format');
    const frame = await this.exchange.readDisplay(line);
    if (frame?.main !== 'lit' || !(await line.until(() => mode() !== undefined, TIMINGS.mainDisplayMs))) {
      throw refused(
        'The key for stereo toggles, and the display does not show the surround mode, so nothing was sent.',
      );
    }
    return mode();
  }
}
