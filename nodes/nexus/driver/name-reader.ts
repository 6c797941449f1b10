import { MORE, timedOut } from '../../../src/core/kit';
import { isReport } from '../codec/decode';
import { toLine } from '../codec/encode';
import type { NexusFrame } from '../codec/frames';
import { TIMINGS } from '../timings';
import { type NexusLine, refusal } from './exchange';

/** Each line restarts the deadline, so a flood of reports needs a limit of its own. */
const MAX_HELD = 64;

export interface ReportSink {
  /** A line that was held back has turned out to be a report. */
  apply(frame: NexusFrame): void;
  /** A line that reads like a report was taken for a name, so the reported value should be asked for. */
  doubt(frame: NexusFrame): void;
}

interface Wanted {
  body: string;
  count: number;
  timeoutMs: number;
  /** A blank name cannot be seen, so a reply that ends short proves nothing. */
  mayBeBlank?: boolean;
  /** Whether a line is more likely to be something other than a name. */
  holds(frame: NexusFrame): boolean;
}

/**
 * Reads names, which come with no prefix and mixed with reports.
 * A line that fits a report is held back, and is a name only if the reply ends short.
 */
export class NameReader {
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
    return (await this.read(line, { body, count: 1, timeoutMs, holds, mayBeBlank: true }))?.[0];
  }

  /** `earlier` has the held lines of a first try, in which names and reports could not be told apart. */
  private async read(line: NexusLine, wanted: Wanted, earlier?: readonly NexusFrame[]): Promise<string[] | undefined> {
    const lines: NexusFrame[] = [];
    const held: NexusFrame[] = [];
    const missing = () => wanted.count - (lines.length - held.length);
    /** Oldest first, so that the newest report wins. */
    const passOn = (promoted: readonly NexusFrame[] = []) => {
      const twins = common(earlier ?? [], promoted);
      for (const frame of [...(earlier ?? []), ...held]) {
        if (!promoted.includes(frame) && !twins.includes(frame)) this.sink.apply(frame);
      }
      // A report between the two tries may have overtaken these.
      for (const frame of earlier ?? []) this.sink.doubt(frame);
    };
    const namesWith = (promoted: readonly NexusFrame[]) =>
      lines.filter((frame) => !held.includes(frame) || promoted.includes(frame)).map(({ text }) => text);

    const match = (frame: NexusFrame) => {
      if (frame.text === wanted.body) return undefined;
      // In a longer list, ERR is a name if the rest of the list follows it.
      if (frame.type === 'error' && wanted.count === 1) {
        passOn();
        throw refusal(wanted.body, frame);
      }
      lines.push(frame);
      if (wanted.holds(frame)) held.push(frame);
      if (missing() > 0 && held.length <= wanted.count + MAX_HELD) return MORE;
      passOn();
      return missing() === 0;
    };
    const isWhole = await line.attempt(toLine(wanted.body), match, { timeoutMs: wanted.timeoutMs });
    if (isWhole) return namesWith([]);
    line.hold(TIMINGS.lateMs);
    if (isWhole === false) return undefined;

    const last = lines.findLast((frame) => !held.includes(frame));
    const isRefused = last?.type === 'error';
    const isUnclear = held.length > missing() || (held.length === missing() && wanted.mayBeBlank);
    if (isUnclear && !isRefused && !earlier) return this.read(line, wanted, held);

    // On a second try, the names are the lines that came both times.
    const candidates = earlier ? common(held, earlier) : held;
    const isComplete = !isRefused && candidates.length === missing();
    passOn(isComplete ? candidates : []);
    // A name may have been passed on as a report, or the other way round.
    for (const frame of held) this.sink.doubt(frame);
    if (isRefused) throw refusal(wanted.body, last);
    return isComplete ? namesWith(candidates) : undefined;
  }
}

/** The frames that read like one of the others, each of which counts once. */
function common(frames: readonly NexusFrame[], others: readonly NexusFrame[]): NexusFrame[] {
  const texts = others.map(({ text }) => text);
  return frames.filter(({ text }) => {
    const index = texts.indexOf(text);
    if (index >= 0) texts.splice(index, 1);
    return index >= 0;
  });
}
