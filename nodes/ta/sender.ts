import {
  type DriverContext,
  type Line,
  type Query,
  REPORT_MS,
  timedOut,
  type Timer,
  unsupported,
} from '../../src/core/kit';
import { STATUS_CODES, type StatusType, type TaFrame } from './codec/status';
import { ADDRESS, encodeCommand } from './codec/telegram';
import { type Expectation, expectationOf, isShownBy, type Press } from './expectation';
import type { Handshake } from './handshake';
import { codeOf, MAIN_ZONE, type TaModel } from './models/model';
import { type Report, reportsOf, statusTypeOf } from './reports';
import { TIMINGS } from './timings';

/** A command that the unit has taken. */
export interface Sent {
  expectation: Expectation | undefined;
  /** The state's mark from before it was sent. */
  mark: number;
  /** It may have switched the unit on. */
  woke: boolean;
  /** See `Receipt`. */
  disputed?: boolean;
}

/** The effect of an earlier command that is still to be reported, and proves nothing about the next. */
interface Owed {
  expectation: Expectation;
  until: number;
  arrived?: () => void;
}

/** Turns rows of the command tables into telegrams, and keeps the waits that they need. */
export class Sender {
  /** By property. */
  private readonly owed = new Map<string, Owed>();
  /** A polled unit has had a command since its last status, so the known state is out of date. */
  private isUnread = false;
  private powerMark = 0;
  private readBack: Timer | undefined;

  constructor(
    private readonly context: DriverContext<TaModel, TaFrame>,
    private readonly handshake: Handshake,
  ) {}

  /** Whether the unit has said that it is on, since it was last told to switch off. */
  get isOn(): boolean {
    const { state } = this.context;
    const scope = { zone: MAIN_ZONE };
    return state.onLink(scope, 'power') === true && state.since(this.powerMark, scope, 'power') === true;
  }

  /** Call when the state has taken the reports. */
  reported(reports: readonly Report[]): void {
    if (reports.length > 0) this.isUnread = false;
    for (const [property, owed] of this.owed) {
      if (!isShownBy(reports, owed.expectation)) continue;
      this.owed.delete(property);
      owed.arrived?.();
    }
  }

  query(type: StatusType): Query<TaFrame> {
    return (line) => this.ask(line, type);
  }

  async ask(line: Line<TaFrame>, type: StatusType): Promise<TaFrame> {
    const telegram = encodeCommand(ADDRESS.status, STATUS_CODES[type]);
    const isAnswer = (frame: TaFrame) => frame.type === type;
    const { answer } = await this.handshake.send(line, { telegram, isAnswer, needsAnswer: true });
    if (!answer) throw timedOut('The unit took the request, but sent no status.');
    return answer;
  }

  async press(line: Line<TaFrame>, press: Press): Promise<Sent> {
    const { model, state, settings, clock } = this.context;
    const { command, zone = MAIN_ZONE, value } = press;
    const code = codeOf(command, zone, value);
    if (code === undefined) throw unsupported(`The ${model.name} has no ${command.id} in zone ${zone}.`);
    const isLevel = command.volume === 'level';
    const expect = () => ({ expectation: expectationOf(press, model, state), mark: state.mark() });
    const sent: Sent = { ...expect(), woke: Boolean(command.wakes) && zone === MAIN_ZONE && !this.isOn };
    const owed = sent.expectation && this.owed.get(sent.expectation.property);
    let isOwed = owed !== undefined && clock.now() < owed.until;
    if (owed && isOwed) {
      owed.arrived = () => {
        isOwed = false;
        Object.assign(sent, expect());
      };
    }
    const { isUnread } = this;
    /** The expectation, if meeting it can be put down to this command. */
    const proof = () => {
      const { expectation } = sent;
      return isOwed || expectation?.blind || (isUnread && expectation?.relative) ? undefined : expectation;
    };
    const isAnswer = (frame: TaFrame) => {
      const expectation = proof();
      return expectation !== undefined && isShownBy(reportsOf(frame, model, settings.sourceNames), expectation);
    };
    const mayHaveActed = async () => {
      const expectation = proof();
      if (!expectation?.relative) return false;
      if (!this.hasShown(sent)) await this.ask(line, statusTypeOf(expectation.property));
      return this.hasShown(sent);
    };

    this.readBack?.cancel();
    try {
      const { disputed } = await this.handshake.send(line, {
        telegram: encodeCommand(command.address ?? model.address, code, isLevel ? Number(value) : undefined),
        gapMs: command.volume && model.pacedSteps ? TIMINGS.volumeStepMs : undefined,
        isAnswer,
        mayHaveActed,
      });
      sent.disputed = disputed;
    } finally {
      // Also after an error: a unit whose acknowledgement was lost has acted all the same.
      if (sent.woke) line.hold(TIMINGS.powerOnMs);
      if (zone === MAIN_ZONE && command.affects?.[0] === 'power' && sent.expectation?.isMet(false))
        this.powerMark = state.mark();
      this.readBackSoon();
    }
    const { expectation } = sent;
    if (expectation && !expectation.already && !this.hasShown(sent) && model.pollSeconds === undefined) {
      this.owed.set(expectation.property, { expectation, until: clock.now() + REPORT_MS });
    }
    return sent;
  }

  hasShown({ expectation, mark }: Sent): boolean {
    const reported = expectation && this.context.state.since(mark, expectation.scope, expectation.property);
    return reported !== undefined && Boolean(expectation?.isMet(reported));
  }

  /** A polled unit is asked once, after the last command of a run. */
  readBackSoon(): void {
    const { context } = this;
    if (context.model.pollSeconds === undefined) return;
    this.isUnread = true;
    this.readBack?.cancel();
    this.readBack = context.clock.after(TIMINGS.readBackMs, () => context.background('poll', this.query('status')));
  }
}
