import { ByteStore } from './byte-store';
import type { Framer, FrameSink } from './framer';

const CR = 0x0d;
const LF = 0x0a;

/**
 * Lines that end in CR, LF or both. Empty lines are skipped.
 * `decode` gets a line without its end, and gives undefined for one that is noise.
 */
export class LineFramer<F> implements Framer {
  private readonly store = new ByteStore();
  private overlong = false;

  constructor(
    private readonly sink: FrameSink<F>,
    private readonly decode: (line: Buffer) => F | undefined,
    private readonly maxLineLength: number,
  ) {}

  get pending(): number {
    // The rest of an overlong line is still to be dropped, so the line is not at rest.
    return this.overlong ? 1 : this.store.length;
  }

  push(chunk: Buffer): void {
    let start = 0;
    for (let index = 0; index < chunk.length; index++) {
      if (chunk[index] !== CR && chunk[index] !== LF) continue;
      this.endLine(chunk.subarray(start, index + 1));
      start = index + 1;
    }
    if (start === chunk.length) return;
    this.store.append(chunk.subarray(start));
    if (this.overlong || this.store.length > this.maxLineLength) {
      this.dropHeld('line too long');
      this.overlong = true;
    }
  }

  quiet(): void {
    this.dropHeld('unfinished line');
    this.overlong = false;
  }

  private endLine(tail: Buffer): void {
    let raw = tail;
    if (this.store.length > 0) {
      this.store.append(tail);
      raw = this.store.view();
      this.store.clear();
    }
    const overlong = this.overlong || raw.length - 1 > this.maxLineLength;
    this.overlong = false;
    if (overlong) return this.sink.drop(raw, 'line too long');
    if (raw.length === 1) return;
    const frame = this.decode(raw.subarray(0, -1));
    if (frame === undefined) this.sink.drop(raw, 'not a message');
    else this.sink.frame(frame, raw);
  }

  private dropHeld(reason: string): void {
    if (this.store.length > 0) this.sink.drop(this.store.view(), reason);
    this.store.clear();
  }
}
