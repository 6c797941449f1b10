import type { Clock, Timer } from '../clock';
import { messageOf } from '../errors';
import type { Transport } from '../transport/transport';

const FIRST_RETRY_MS = 100;
/** Short enough that a link is back within 2 s of the port's return. */
const LONGEST_RETRY_MS = 1000;
/** A link that ends sooner than this counts as a failed attempt. */
const STEADY_MS = 3000;

export interface ReconnectorEvents {
  /** `flapping` says that the link before this one did not last. */
  opened(transport: Transport, flapping: boolean): void;
  data(chunk: Buffer): void;
  lineDoubt(doubt: string | undefined, isFinal: boolean): void;
  /** An attempt failed, or an open link ended. */
  down(problem: string): void;
}

/** Keeps one transport open, for ever. */
export class Reconnector {
  private transport: Transport | undefined;
  private closing: Promise<void> = Promise.resolve();
  private retryTimer: Timer | undefined;
  private retryMs = FIRST_RETRY_MS;
  private openedAt: number | undefined;
  private shortLinks = 0;
  private loans = 0;
  private stopped = false;

  constructor(
    private readonly createTransport: () => Transport,
    private readonly clock: Clock,
    private readonly events: ReconnectorEvents,
  ) {}

  start(): void {
    if (this.stopped || this.loans > 0 || this.transport) return;
    const transport = (this.transport = this.createTransport());
    const isCurrent = () => this.transport === transport;
    // A unit may speak before `open` has resolved.
    const announce = () => {
      if (!isCurrent() || this.openedAt !== undefined) return;
      this.openedAt = this.clock.now();
      this.events.opened(transport, this.shortLinks > 1);
    };
    const lost = (problem: string) => {
      if (isCurrent()) this.restart(problem);
    };
    const data = (chunk: Buffer) => {
      announce();
      if (isCurrent()) this.events.data(chunk);
    };
    const lineDoubt = this.events.lineDoubt.bind(this.events);
    transport.open({ data, lost, lineDoubt }).then(announce, (error: unknown) => lost(messageOf(error)));
  }

  /** Gives up the present link and opens another. */
  restart(problem: string): void {
    if (this.openedAt !== undefined) {
      const steady = this.clock.now() - this.openedAt >= STEADY_MS;
      this.shortLinks = steady ? 0 : this.shortLinks + 1;
      if (steady) this.retryMs = FIRST_RETRY_MS;
    }
    this.release();
    this.retryTimer = this.clock.after(this.retryMs, () => void this.closing.then(() => this.start()));
    this.retryMs = Math.min(this.retryMs * 2, LONGEST_RETRY_MS);
    this.events.down(problem);
  }

  /** Lets go of the port until `work` has ended. */
  async lend<T>(problem: string, work: () => Promise<T>): Promise<T> {
    this.loans++;
    this.release();
    this.events.down(problem);
    try {
      await this.closing;
      return await work();
    } finally {
      this.loans--;
      this.start();
    }
  }

  async stop(): Promise<void> {
    this.stopped = true;
    this.retryTimer?.cancel();
    this.release();
    await this.closing;
  }

  private release(): void {
    if (this.transport) this.closing = this.transport.close();
    this.transport = undefined;
    this.openedAt = undefined;
  }
}
