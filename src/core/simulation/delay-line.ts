import type { Clock } from '../clock';

/** One direction of a slow link. Bytes keep their order, also when the delay changes. */
export class DelayLine {
  private readonly inFlight: Buffer[] = [];
  private lastArrivesAt = 0;

  constructor(
    private readonly clock: Clock,
    private readonly deliver: (bytes: Buffer) => void,
  ) {}

  send(bytes: Buffer, delayMs: number): void {
    if (delayMs === 0 && this.inFlight.length === 0) return this.deliver(bytes);
    const now = this.clock.now();
    this.lastArrivesAt = Math.max(this.lastArrivesAt, now + delayMs);
    this.inFlight.push(bytes);
    this.clock.after(this.lastArrivesAt - now, () => this.deliver(this.inFlight.shift() ?? bytes));
  }
}
