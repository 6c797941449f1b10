import { type Ceiling, refused, REPORT_MS, type ZoneSpec } from '../../../../src/core/kit';
import { MAIN, RECORD } from '../models/model';
import type { Row } from '../models/rows';
import { TIMINGS } from '../timings';
import type { HexContext, HexLine } from './context';
import type { Exchange } from './exchange';
import type { Feedback } from './feedback';

const FOLLOWS_DISPLAY = /^(volume|mute|source)/;

/** The remote control's keys (type 10) for volume, mute and source go to whichever zone the display shows. */
export class ShownZone {
  /** The model has no other keys for the main zone. */
  readonly getsMainKeys: boolean;
  private readonly canAsk: boolean;

  constructor(
    private readonly context: HexContext,
    private readonly feedback: Feedback,
    private readonly exchange: Exchange,
  ) {
    this.getsMainKeys = !context.model.spec.direct && !context.model.spec.modules;
    this.canAsk = exchange.find(undefined, 'displayRefresh') !== undefined;
  }

  /** Whether this key for the main zone could reach another zone now. */
  mustWait({ command }: Row): boolean {
    return this.mayMissMain && FOLLOWS_DISPLAY.test(command);
  }

  get mayMissMain(): boolean {
    return this.getsMainKeys && (this.exchange.turnedAt !== undefined || !this.isMain);
  }

  /** Resolves when a key would go at once and reach the main zone. */
  async waitForMain(line: HexLine): Promise<void> {
    const { clock } = this.context;
    await this.lookAgain(line);
    // The display may turn while a key waits for the line, so it is checked after each such wait.
    await line.ready();
    const deadline = clock.now() + TIMINGS.mainDisplayMs;
    while (!this.isMain && clock.now() < deadline) {
      await line.until(() => this.isMain, deadline - clock.now());
      await line.ready();
    }
    if (!this.isMain && this.canAsk) {
      // The frame in which it went back may have been lost.
      await this.exchange.readDisplay(line, false);
      await line.ready();
    }
    if (this.isMain) return;
    const shown = this.feedback.showing === RECORD ? 'the record source' : `zone ${this.feedback.showing}`;
    throw refused(
      `The display shows ${shown}, which would get this key, so nothing was sent. Try again when it shows the main source.`,
    );
  }

  /** Whether the remote control's volume key may go up. The core has checked the main zone, but not the one shown. */
  async mayTurnUp(line: HexLine, ceiling: Ceiling): Promise<boolean> {
    const levelOf = (zone: string) => this.context.state.last({ zone }, 'volumeNative');
    const checkedAt = new Map([[MAIN, levelOf(MAIN)]]);
    // Each check may wait, and the display or the knob may be turned meanwhile.
    const needsCheck = ({ id }: ZoneSpec) =>
      (id === MAIN || id === this.feedback.showing) && (!checkedAt.has(id) || checkedAt.get(id) !== levelOf(id));
    await this.lookAgain(line);
    for (;;) {
      await line.ready();
      const zone = this.context.model.zones.find(needsCheck);
      if (!zone) return true;
      if (!(await ceiling.step(zone.id, 1))) return false;
      checkedAt.set(zone.id, levelOf(zone.id));
    }
  }

  private get isMain(): boolean {
    return (this.feedback.showing ?? MAIN) === MAIN;
  }

  /** After a key that may have turned the display to another zone: waits for older frames to pass, then asks. */
  private async lookAgain(line: HexLine): Promise<void> {
    const { feedback, exchange } = this;
    const { turnedAt } = exchange;
    if (turnedAt === undefined) return;
    await exchange.waitUntil(line, turnedAt + REPORT_MS, () => false);
    if (this.canAsk) {
      feedback.showing = undefined;
      if (!(await exchange.readDisplay(line, false))) {
        throw refused('The unit has not said which zone its display shows, so nothing was sent.');
      }
      // A blank display does not tell, so it gets the time to go back by itself.
      await exchange.waitUntil(line, turnedAt + TIMINGS.mainDisplayMs, () => feedback.showing !== undefined);
    }
    exchange.turnedAt = undefined;
  }
}
