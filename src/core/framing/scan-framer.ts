import { ByteStore } from './byte-store';
import type { Framer, FrameSink } from './framer';

/** A whole frame, bytes to drop, bytes that mean nothing (such as padding), or undefined to wait for more. */
export type Scan<F> = { frame: F; length: number } | { drop: number; reason: string } | { skip: number } | undefined;

/** Looks at `bytes` from `start`, where there is at least one. `quiet` says that no more are coming. */
export type Scanner<F> = (bytes: Buffer, start: number, quiet: boolean) => Scan<F>;

/** Keeps the buffer and the bound for a protocol that only has to say what begins at a position. */
export class ScanFramer<F> implements Framer {
  private readonly store = new ByteStore();

  constructor(
    private readonly sink: FrameSink<F>,
    private readonly scan: Scanner<F>,
    private readonly maxFrameLength: number,
  ) {}

  get pending(): number {
    return this.store.length;
  }

  push(chunk: Buffer): void {
    if (this.store.length === 0) return this.drain(chunk, false);
    this.store.append(chunk);
    this.drain(this.store.view(), false);
  }

  quiet(): void {
    this.drain(this.store.view(), true);
  }

  private drain(bytes: Buffer, quiet: boolean): void {
    let position = 0;
    let dropStart = 0;
    let dropReason: string | undefined;
    const reportDropped = () => {
      if (dropReason !== undefined) this.sink.drop(bytes.subarray(dropStart, position), dropReason);
      dropReason = undefined;
    };

    while (position < bytes.length) {
      const found = this.scan(bytes, position, quiet) ?? this.giveUp(bytes.length - position, quiet);
      if (!found) break;
      if ('drop' in found) {
        if (dropReason === undefined) [dropStart, dropReason] = [position, found.reason];
        position = Math.min(position + Math.max(found.drop, 1), bytes.length);
        continue;
      }
      reportDropped();
      if ('frame' in found) this.sink.frame(found.frame, bytes.subarray(position, position + found.length));
      position += Math.max('frame' in found ? found.length : found.skip, 1);
    }
    reportDropped();

    if (position === 0 && this.store.length > 0) return;
    this.store.clear();
    if (position < bytes.length) this.store.append(bytes.subarray(position));
  }

  /** One byte at a time, as a true frame may begin inside a false one. */
  private giveUp(held: number, quiet: boolean): Scan<F> {
    if (quiet) return { drop: 1, reason: 'unfinished frame' };
    return held >= this.maxFrameLength ? { drop: 1, reason: 'frame too long' } : undefined;
  }
}
