import type { Clock } from '../clock';
import type { Query } from '../driver/driver';
import type { Line } from '../driver/line';
import { hasCode, orElse } from '../errors';
import type { Frame } from '../framing/framer';

/** How long a unit may take to start. After it, commands are sent regardless. */
const START_UP_MS = 30_000;
/** Between two questions to a unit that is starting. */
const RETRY_MS = 250;

export interface Questions {
  /** Undefined where the zone cannot be asked. */
  isAwake(zone: string): ((line: Line<Frame>) => Promise<boolean>) | undefined;
  /** Any query whose answer says what it is about. */
  harmless(): Query<Frame> | undefined;
}

/**
 * Whether the unit is ready for the next command. It is not while it starts up, nor while a late reply could be taken
 * for that command's. In both cases a question goes first, until it is answered.
 */
export class Readiness {
  /** When the last start-up ended, or the present one will. Time before it does not count against a waiting command. */
  startUpEnd = -Infinity;
  /** A unit that is starting is being asked, so its silence is no sign of a dead link. */
  isAskingIfAwake = false;

  private startingZone = '';
  private lateReplyUntil = -Infinity;
  private silentUntil = -Infinity;
  private hasAnswered = false;

  constructor(
    private readonly clock: Clock,
    private readonly questions: Questions,
  ) {}

  newLink(): void {
    this.hasAnswered = false;
    this.lateReplyUntil = this.silentUntil = -Infinity;
  }

  heard(): void {
    this.hasAnswered = true;
  }

  startingUp(zone: string, fixedWaitMs: number): void {
    this.startingZone = zone;
    this.startUpEnd = this.clock.now() + fixedWaitMs + START_UP_MS;
  }

  /** The zone is awake, or has gone off again. */
  endStartUp(zone: string): void {
    if (zone === this.startingZone) this.startUpEnd = Math.min(this.startUpEnd, this.clock.now());
  }

  replyMayComeUntil(time: number, isSilent: boolean): void {
    if (isSilent) this.silentUntil = time;
    else this.lateReplyUntil = time;
  }

  /** What must be asked before a command. `wakes` is the zone that the command switches on, if it does. */
  questionBefore(wakes: string | undefined): Query<Frame> | undefined {
    const now = this.clock.now();
    const isStarting = now < this.startUpEnd && this.hasAnswered && wakes !== this.startingZone;
    // A silent unit would not answer a question, so its late reply is waited out. Power on must not wait for that.
    if (now < this.silentUntil && wakes === undefined)
      return (line) => line.listen(() => undefined, this.silentUntil - now);
    return (isStarting ? this.askIfAwake() : undefined) ?? (now < this.lateReplyUntil ? this.catchUp() : undefined);
  }

  private askIfAwake(): Query<Frame> | undefined {
    const zone = this.startingZone;
    const isAwake = this.questions.isAwake(zone);
    if (!isAwake) return undefined;
    return async (line) => {
      this.isAskingIfAwake = true;
      const awake = await orElse(isAwake(line), false).finally(() => (this.isAskingIfAwake = false));
      if (awake) this.endStartUp(zone);
      else line.hold(RETRY_MS);
    };
  }

  /** Replies come in order, so once this query is answered no older one is on its way. */
  private catchUp(): Query<Frame> | undefined {
    const query = this.questions.harmless();
    if (!query) return undefined;
    return async (line) => {
      const until = this.lateReplyUntil;
      this.lateReplyUntil = -Infinity;
      await query(line).catch((error: unknown) => {
        // A refusal may be the late reply itself, but then the answer that follows it names its subject.
        if (hasCode(error, 'HIFI_TIMEOUT')) this.lateReplyUntil = until;
      });
    };
  }
}
