import {
  type DriverContext,
  type Expectation,
  hasCode,
  type Line,
  orElse,
  type Query,
  REPORT_MS,
  timedOut,
  type Timer,
  toHex,
  unsupported,
} from '../../../src/core/kit';
import { ADDRESS, STATUS_CODES, type StatusType } from '../codec/codes';
import { encodeCommand } from '../codec/encode';
import type { TaFrame } from '../codec/frames';
import type { Press, TaCommand } from '../commands';
import { codeOf, MAIN_ZONE, type TaModel } from '../models/common';
import { TIMINGS } from '../timings';
import { expectationOf, isShownBy } from './effects';
import type { Exchange } from './exchange';
import { type Feedback, type Report, statusTypeOf } from './feedback';

/** A command that the unit has taken. */
export interface Sent {
  expectation: Expectation | undefined;
  /** The unit was already there, so it has nothing to report. */
  already: boolean;
  /** It may have switched the unit on. */
  woke: boolean;
  /** See `Receipt`. */
  disputed?: boolean;
}

/** A report that is still due for an earlier command, and must not confirm the next one. */
interface Owed {
  expectation: Expectation;
  until: number;
  arrived?: () => void;
}

/** Turns rows of the command tables into telegrams, and keeps the waits that they need. */
export class Requests {
  /** By property. */
  private readonly owed = new Map<string, Owed>();
  /** A polled unit has had a command since its last status, so the known state is out of date. */
  private isUnread = false;
  private hasAddressAnswered = false;
  private powerMark = 0;
  private readBack: Timer | undefined;

  constructor(
    private readonly context: DriverContext<TaModel, TaFrame>,
    private readonly exchange: Exchange,
    private readonly feedback: Feedback,
  ) {}

  /** Whether the unit has said that it is on, since it was last told to switch off. */
  private get isOn(): boolean {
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
    return (line) =>
      type === 'format' ? this.context.optional.ask(type, () => this.ask(line, type)) : this.ask(line, type);
  }

  async ask(line: Line<TaFrame>, type: StatusType): Promise<TaFrame> {
    const { answer } = await this.exchange.send(line, statusRequest(type));
    if (!answer) throw timedOut('The unit took the request, but sent no status.');
    return answer;
  }

  /** The other zones of a K8 are speaker outputs, which need the system on and listening. */
  async startSystem(line: Line<TaFrame>, command: TaCommand): Promise<void> {
    if (this.isOn) await this.ask(line, 'status');
    if (this.isOn) return;
    await this.press(line, { command });
    const request = { ...statusRequest('status'), isOptional: true };
    while (this.exchange.isStarting) {
      if ((await orElse(this.exchange.send(line, request), undefined))?.answer) return;
    }
  }

  async press(line: Line<TaFrame>, press: Press): Promise<Sent> {
    const { model, state, clock } = this.context;
    const { command, zone = MAIN_ZONE, value } = press;
    const code = codeOf(command, zone, value);
    if (code === undefined) throw unsupported(`The ${model.name} has no ${command.id} in zone ${zone}.`);
    const isLevel = command.volume === 'level';
    const expect = () => {
      const expectation = expectationOf(press, model, state);
      return { expectation, already: isLevel ? expectation?.before === value : Boolean(expectation?.wasAlreadyMet) };
    };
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
    /** The expectation, unless an earlier command or an unknown start could explain a report that meets it. */
    const proof = () => {
      const { expectation } = sent;
      const hasNoStart = expectation?.isRelative && (isUnread || expectation.before === undefined);
      return isOwed || hasNoStart ? undefined : expectation;
    };
    const isAnswer = (frame: TaFrame) => {
      const expectation = proof();
      return expectation !== undefined && isShownBy(this.feedback.reportsOf(frame), expectation);
    };
    const mayHaveActed = async () => {
      const expectation = proof();
      if (!expectation?.isRelative) return false;
      if (!sent.expectation?.isMet) await this.ask(line, statusTypeOf(expectation.property));
      return sent.expectation?.isMet === true;
    };

    this.readBack?.cancel();
    try {
      const { disputed } = await this.exchange.send(line, {
        telegram: encodeCommand(command.address ?? model.address, code, isLevel ? Number(value) : undefined),
        gapMs: command.volume && model.pacedSteps ? TIMINGS.volumeStepMs : undefined,
        isAnswer,
        mayHaveActed,
      });
      sent.disputed = disputed;
      this.feedback.accepted(press);
      if (command.address === undefined) this.hasAddressAnswered = true;
    } catch (error) {
      throw command.address === undefined ? this.withAddressHint(error) : error;
    } finally {
      // Also after an error: a unit whose acknowledgement was lost has acted all the same.
      if (sent.woke) {
        line.hold(TIMINGS.powerOnMs);
        this.exchange.switchedOn();
      }
      if (zone === MAIN_ZONE && command.affects?.[0] === 'power' && sent.expectation?.accepts(false))
        this.powerMark = state.mark();
      this.readBackSoon();
    }
    const { expectation } = sent;
    if (expectation && !sent.already && !expectation.isMet && model.pollSeconds === undefined) {
      this.owed.set(expectation.property, { expectation, until: clock.now() + REPORT_MS + line.delayMs });
    }
    return sent;
  }

  /** Statuses come from a fixed address, so they do not show that commands go to the right one. */
  private withAddressHint(error: unknown): unknown {
    const { model, state } = this.context;
    const isSuspect = !this.hasAddressAnswered && model.address !== ADDRESS.status;
    if (!hasCode(error, 'HIFI_TIMEOUT') || !isSuspect || state.onLink({ zone: MAIN_ZONE }, 'power') === undefined)
      return error;
    return timedOut(
      `The ${model.name} sends its status, but has never answered at address ${toHex(Buffer.of(model.address))}. Try C4 in the device's option "address".`,
    );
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

function statusRequest(type: StatusType) {
  const telegram = encodeCommand(ADDRESS.status, STATUS_CODES[type]);
  return { telegram, isAnswer: (frame: TaFrame) => frame.type === type, needsAnswer: true };
}
