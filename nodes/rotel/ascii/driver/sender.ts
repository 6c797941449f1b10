import {
  hasCode,
  later,
  type Outcome,
  refused,
  replied,
  REPORT_MS,
  UNCONFIRMED,
  UNIT,
  type Values,
} from '../../../../src/core/kit';
import { type Call, promisesReply } from '../codec/dialects';
import { type AsciiFrame, valuesFor } from '../codec/reports';
import { fieldOf, type Row, ROWS } from '../commands';
import { TIMINGS } from '../timings';
import { MAIN_ZONE } from '../unit';
import { type AsciiLine, type Context, type Dialogue, MAIN } from './dialogue';
import type { Reader } from './reader';

type Match = (frame: AsciiFrame) => Outcome | undefined;

/** Sends a command, and tells its reply from a report of the knob or of an earlier command. */
export class Sender {
  constructor(
    private readonly context: Context,
    private readonly dialogue: Dialogue,
    private readonly reader: Reader,
  ) {}

  async send(line: AsciiLine, call: Call): Promise<Outcome> {
    const { dialogue } = this;
    const row = ROWS[call.id];
    const bytes = await dialogue.prepare(line, call);
    const fits = this.expectation(call);
    let other: Values | undefined;
    const match = (frame: AsciiFrame) => {
      if (frame.type !== row.report) return undefined;
      const values = valuesFor(frame, call.zone ?? MAIN_ZONE);
      if (fits(values)) return replied(values);
      other = values;
      return undefined;
    };

    if (dialogue.inStandby && !row.wakes) {
      // Our knowledge may be out of date, so it is sent. Silence then says nothing about the link.
      await line.send(bytes);
      return later(line.listen(match, REPORT_MS));
    }
    if (row.report === 'power') return this.switchPower(line, row, bytes, match);
    if (!row.report || !this.isAnswered(call)) {
      await line.send(bytes);
      return this.followUp(line, row, match);
    }
    try {
      return await line.exchange(bytes, match);
    } catch (error) {
      if (!hasCode(error, 'HIFI_TIMEOUT')) throw error;
      // The unit has a limit of its own, or a hand was on the knob.
      if (other) return { confirmed: false, reply: other };
      // A unit that has lost its mains may have forgotten to send updates.
      dialogue.doubtUpdates();
      throw error;
    }
  }

  private isAnswered({ id }: Call): boolean {
    const { unit, dialect, updates } = this.dialogue;
    return promisesReply(unit, dialect, id) && !(dialect === 2 && updates === 'manual' && id !== 'displayUpdate');
  }

  /** A unit may answer only when it has started, or not at all if it has not heard the request for updates. */
  private async switchPower(line: AsciiLine, { effect }: Row, bytes: Buffer, match: Match): Promise<Outcome> {
    const isBlind = effect === 'toggle' && this.context.state.onLink(MAIN, 'power') === undefined;
    const reply = await line.attempt(bytes, match, { timeoutMs: TIMINGS.powerOnMs });
    if (reply) return reply;
    const values = await this.dialogue.askPower(line);
    if (isBlind) return { confirmed: false, reply: values };
    const finished = match({ type: 'power', values });
    if (!finished) throw refused('The unit answers, but its power did not change.');
    return finished;
  }

  /** For a command with no promised reply: a query shows its result, unless a report comes first. */
  private followUp(line: AsciiLine, { report }: Row, match: Match): Outcome {
    if (report === undefined || !this.dialogue.queryFor(report)) {
      if (report === 'dimmer') this.context.state.forget(UNIT, report);
      return UNCONFIRMED;
    }
    const timer = this.context.clock.after(TIMINGS.settleMs, () => this.reader.soon(report));
    return later(line.listen(match, REPORT_MS).finally(() => timer.cancel()));
  }

  private expectation({ id, zone = MAIN_ZONE, value }: Call): (values: Values) => boolean {
    const row = ROWS[id];
    const { effect } = row;
    const field = fieldOf(row);
    const before = this.known(zone, field);
    if (id === 'source') return ({ source }) => this.isSource(String(source), String(value));
    if (effect === 'value') return (values) => values[field] === value;
    if (typeof effect === 'object') return (values) => values[field] === effect.to;
    if (effect === 'toggle') return (values) => values[field] !== before;
    if (effect === undefined || typeof before !== 'number') return () => true;
    const direction = effect === 'up' ? 1 : -1;
    const end = this.endOf(row, zone, direction);
    return (values) => values[field] === end || direction * (Number(values[field]) - before) > 0;
  }

  private known(zone: string, field: string): unknown {
    const { state } = this.context;
    if (field !== 'speakerA' && field !== 'speakerB') return state.onLink({ zone }, field);
    return (state.onLink(UNIT, 'speakers') as string[] | undefined)?.includes(field.slice(-1));
  }

  /** Where a step changes nothing. */
  private endOf({ report }: Row, zone: string, direction: 1 | -1): number | undefined {
    const scale = this.context.zones().find(({ id }) => id === zone)?.volume;
    if (report === 'volume') return direction > 0 ? scale?.max : scale?.min;
    const range = this.context.model.commands.find(({ id }) => id === report)?.value;
    return direction > 0 ? range?.maximum : range?.minimum;
  }

  /** Some units report a coarser or finer name than the one that selects an input: `aux1` for `aux1_coax`. */
  private isSource(reported: string, wanted: string): boolean {
    if (this.dialogue.unit.sources?.some((id) => id === reported)) return reported === wanted;
    return reported.startsWith('aux') && (wanted.startsWith(reported) || reported.startsWith(wanted));
  }
}
