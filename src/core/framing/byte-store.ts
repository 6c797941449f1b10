const EMPTY = Buffer.alloc(0);

/** Bytes that wait for the rest of their frame. Doubling keeps a long frame linear however finely it is split. */
export class ByteStore {
  private buffer = EMPTY;
  length = 0;

  append(bytes: Buffer): void {
    const needed = this.length + bytes.length;
    if (needed > this.buffer.length) {
      const larger = Buffer.allocUnsafe(Math.max(needed * 2, 32));
      this.buffer.copy(larger, 0, 0, this.length);
      this.buffer = larger;
    }
    this.buffer.set(bytes, this.length);
    this.length = needed;
  }

  /** Later appends never change the bytes of a view. */
  view(): Buffer {
    return this.buffer.subarray(0, this.length);
  }

  clear(): void {
    this.buffer = EMPTY;
    this.length = 0;
  }
}
