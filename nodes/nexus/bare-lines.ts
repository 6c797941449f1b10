import { timedOut } from '../../src/core/errors';
import { MORE } from '../../src/core/line';
import { isReport, type NexusFrame } from './decode';
import { toLine } from './encode';
import { type NexusLine, refusal } from './exchange';
import { TIMINGS } from './timings';

/** Each line restarts the deadline, so a flood of reports needs a limit of its own. */
const MAX_HELD = 64;

export interface ReportSink {
  /** A line that was held back has turned out to be a report. */
  apply(frame: NexusFrame): void;
  /** A line that reads like a report was taken for a name, so what it speaks of should be asked for. */
  doubt(frame: NexusFrame): void;
}

interface Wanted {
  body: string;
  count: number;
  timeoutMs: number;
  /** Whether a line is more likely to be something other than a name. */
  holds(frame: NexusFrame): boolean;
}

/**
 * Reads names, which come with no prefix and mixed with reports.
 * A line that fits a report is held back, and is a name only if the reply ends short.
 */
export class BareLines {
  constructor(private readonly sink: ReportSink) {}

  async list(line: NexusLine, body: string, count: number): Promise<string[]> {
    const names = await this.read(line, { body, count, timeoutMs: TIMINGS.ipodReplyMs, holds: isReport });
    if (!names) throw timedOut(`The unit did not send all ${count} names. Ask for them again.`);
    return names;
  }

  /** Undefined if nothing came, which is also how a blank name looks. */
  async name(line: NexusLine, body: string, timeoutMs: number = TIMINGS.replyMs): Promise<string | undefined> {
    // A lone OK is more often an earlier command's than a name.
    const holds = (frame: NexusFrame) => frame.type === 'ok' || isReport(frame);
    return (await this.read(line, { body, count: 1, timeoutMs, holds }))?.[0];
  }

  /** `earlier` has the lines of a first try, in which names and reports could not be told apart. */
  private async read(line: NexusLine, wanted: Wanted, earlier?: readonly NexusFrame[]): Promise<string[] | undefined> {
    const lines: NexusFrame[] = [];
    const held: NexusFrame[] = [];
    const missing = () => wanted.count - (lines.length - held.length);
    const namesWith = (promoted: readonly NexusFrame[]) =>
      lines.filter((frame) => !held.includes(frame) || promoted.includes(frame)).map(({ text }) => text);

    const match = (frame: NexusFrame) => {
      // In a longer list, ERR is a name if the rest of the list follows it.
      if (frame.type === 'error' && wanted.count === 1) {
        for (const report of held) this.sink.apply(report);
        throw refusal(wanted.body, frame);
      }
      lines.push(frame);
      if (wanted.holds(frame)) held.push(frame);
      if (missing() > 0 && held.length <= wanted.count + MAX_HELD) return MORE;
      for (const report of held) this.sink.apply(report);
      return missing() === 0;
    };
    const isWhole = await line.attempt(toLine(wanted.body), match, { timeoutMs: wanted.timeoutMs });
    if (isWhole) return namesWith([]);
    line.hold(TIMINGS.lateMs);
    if (isWhole === false) return undefined;

    const last = lines.findLast((frame) => !held.includes(frame));
    if (last?.type === 'error' || held.length < missing()) {
      for (const report of held) this.sink.apply(report);
      for (const report of held) this.sink.doubt(report);
      if (last?.type === 'error') throw refusal(wanted.body, last);
      return undefined;
    }

    // Where more were held than are missing, the names are those that come a second time.
    if (held.length > missing() && !earlier) {
      let names: string[] | undefined;
      try {
        return (names = await this.read(line, wanted, held));
      } finally {
        this.settle(held, (frame) => names?.includes(frame.text) ?? false);
      }
    }
    const cameBefore = (frame: NexusFrame) => Number(earlier?.some(({ text }) => text === frame.text) ?? false);
    const promoted = held.toSorted((a, b) => cameBefore(b) - cameBefore(a)).slice(0, missing());
    this.settle(held, (frame) => promoted.includes(frame));
    return namesWith(promoted);
  }

  /** These come late, and may have been overtaken, so all of them are asked for again. */
  private settle(held: readonly NexusFrame[], isName: (frame: NexusFrame) => boolean): void {
    for (const frame of held) {
      if (!isName(frame)) this.sink.apply(frame);
      this.sink.doubt(frame);
    }
  }
}
