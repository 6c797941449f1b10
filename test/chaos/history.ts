import { toHex } from '../../src/core/input/values';

const SHORT_LINES = 45;

/** What happened in one session. Lines are put into words only when they are printed. */
export class History {
  /** It ends with the first broken promise. */
  isClosed = false;
  private lines = [];

  constructor(
    private readonly clock,
    private readonly isText,
  ) {}

  add(who, ...what) {
    if (!this.isClosed) this.lines.push([this.clock.now(), who, what]);
  }

  whole() {
    return this.toText(this.lines);
  }

  /** The last lines, without what the unit said. */
  short() {
    return this.toText(this.lines.filter(([, who]) => who !== '<-').slice(-SHORT_LINES));
  }

  private toText(lines) {
    return lines
      .map(([at, who, what]) => {
        const words = what.filter((part) => part !== undefined).map((part) => this.inWords(part));
        return `${(at / 1000).toFixed(3).padStart(10)}  ${who.padEnd(6)}${words.join(' ')}`;
      })
      .join('\n');
  }

  private inWords(part) {
    if (!Buffer.isBuffer(part)) return typeof part === 'string' ? part : JSON.stringify(part);
    const text = part.toString('latin1');
    if (this.isText) return JSON.stringify(text.slice(0, 200));
    const readable = text.match(/[ -~]{8,}/g) ?? [];
    return [toHex(part.subarray(0, 48)), ...readable.map((each) => JSON.stringify(each))].join(' ');
  }
}
