import type { Clock, Timer } from '../../../src/core/kit';
import { addsUp, lengthAt, RESULT } from '../packet';

/** How long the simulated controller waits for the rest of a packet. */
const PACKET_TIMEOUT_MS = 100;

export interface PortEvents {
  packet(bytes: Buffer): void;
  damaged(code: number): void;
}

/** The controller's receiver. It trusts the count in the first byte, and only a pause puts it back in step. */
export class Port {
  private held: Buffer = Buffer.alloc(0);
  private timer: Timer | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly events: PortEvents,
  ) {}

  receive(chunk: Buffer): void {
    const bytes = Buffer.concat([this.held, chunk]);
    this.clear();
    let start = 0;
    for (let length = lengthAt(bytes, start); start + length <= bytes.length; length = lengthAt(bytes, start)) {
      if (addsUp(bytes, start, length)) this.events.packet(bytes.subarray(start, start + length));
      else this.events.damaged(RESULT.checksum);
      start += length;
    }
    if (start === bytes.length) return;
    this.held = bytes.subarray(start);
    this.timer = this.clock.after(PACKET_TIMEOUT_MS, () => {
      this.clear();
      this.events.damaged(RESULT.timeout);
    });
  }

  clear(): void {
    this.timer?.cancel();
    this.held = Buffer.alloc(0);
  }
}
