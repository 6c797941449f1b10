import type { Timer } from '../../src/core/clock';
import { type DriverContext, type Query, REPORT_MS } from '../../src/core/driver';
import { timedOut, unsupported } from '../../src/core/errors';
import type { Line } from '../../src/core/line';
import { STATUS_CODES, type StatusType, type TaFrame } from './codec/status';
import { ADDRESS, encodeCommand } from './codec/telegram';
import { type Expectation, expectationOf, isShownBy, type Press } from './expectation';
import type { Handshake } from './handshake';
import { codeOf, MAIN_ZONE, type TaModel } from './models/model';
import { type Report, reportsOf } from './reports';
import { TIMINGS } from './timings';

/** A command that the unit has taken. */
export interface Sent {
  expectation: Expectation | undefined;
  /** The state's mark from before it was sent. */
  mark: number;
  /** It may have switched the unit on. */
  woke: boolean;
}

/** Turns rows of the command tables into telegrams, and keeps the waits that they need. */
export class Sender {
  /** The effect of an earlier command that is still to be reported, and proves nothing about the next. */
  private owed: { expectation: Expectation; until: number; arrived?: () => void } | undefined;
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
    return state.known(scope, 'power') === true && state.since(this.powerMark, scope, 'power') === true;
  }

  /** Call when the state has taken the reports. */
  reported(reports: readonly Report[]): void {
    const { owed } = this;
    if (!owed || !isShownBy(reports, owed.expectation)) return;
    this.owed = undefined;
    owed.arrived?.();
  }

  query(type: StatusType): Query<TaFrame> {
    return (line) => this.ask(line, type);
  }

  async ask(line: Line<TaFrame>, type: StatusType): Promise<TaFrame> {
    const telegram = encodeCommand(ADDRESS.status, STATUS_CODES[type]);
    const isAnswer = (frame: TaFrame) => frame.type === type;
    const status = await this.handshake.send(line, { telegram, isAnswer, needsAnswer: true });
    if (!status) throw timedOut('The unit took the request, but sent no status.');
    return status;
  }

  async press(line: Line<TaFrame>, press: Press): Promise<Sent> {
    const { model, state, settings, clock } = this.context;
    const { command, zone = MAIN_ZONE, value } = press;
    const code = codeOf(command, zone, value);
    if (code === undefined) throw unsupported(`The ${model.name} has no ${command.id} in zone ${zone}.`);
    const isLevel = command.volume === 'level';
    const expect = () => ({ expectation: expectationOf(press, model, state), mark: state.mark() });
    const sent = { ...expect(), woke: Boolean(command.wakes) && zone === MAIN_ZONE && !this.isOn };
    const { owed } = this;
    let isOwed = owed?.expectation.property === sent.expectation?.property && clock.now() < (owed?.until ?? 0);
    if (owed && isOwed) {
      owed.arrived = () => {
        isOwed = false;
        Object.assign(sent, expect());
      };
    }
    const isAnswer = (frame: TaFrame) =>
      !isOwed &&
      sent.expectation !== undefined &&
      isShownBy(reportsOf(frame, model, settings.sourceNames), sent.expectation);

    this.readBack?.cancel();
    try {
      await this.handshake.send(line, {
        telegram: encodeCommand(command.address ?? model.address, code, isLevel ? Number(value) : undefined),
        gapMs: command.volume && model.pacedSteps ? TIMINGS.volumeStepMs : undefined,
        isAnswer,
        relative: sent.expectation?.relative,
      });
    } finally {
      // Also after an error: a unit whose acknowledgement was lost has acted all the same.
      if (sent.woke) line.hold(TIMINGS.powerOnMs);
      if (zone === MAIN_ZONE && command.affects?.[0] === 'power' && sent.expectation?.isMet(false))
        this.powerMark = state.mark();
      this.readBackSoon();
    }
    const { expectation } = sent;
    if (expectation && !expectation.already && !this.hasShown(sent) && model.pollSeconds === undefined) {
      this.owed = { expectation, until: clock.now() + REPORT_MS };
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
    this.readBack?.cancel();
    this.readBack = context.clock.after(TIMINGS.readBackMs, () => context.background('poll', this.query('status')));
  }
}
