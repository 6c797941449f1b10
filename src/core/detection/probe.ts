import { type Clock, inputDeadline } from '../clock';
import type { Heard, Probe, Question } from '../driver/detection';
import type { FrameSink, Framer } from '../framing/framer';
import type { Transport } from '../transport/transport';

/** Far more than any answer, so that endless noise costs little. */
const MAX_HEARD_BYTES = 8192;
/** A bridge on Wi-Fi or a VPN may take a second each way. */
const NETWORK_REPLY_MS = 2200;
/** Lets the last bytes leave an adapter, and keeps them apart from whatever is sent next. */
const SETTLE_MS = 100;

/** Asks questions on a transport of its own. Unlike a device, it sends nothing but what it is given. */
export class LinkProbe implements Probe {
  /** Why the link ended by itself. */
  problem: string | undefined;
  heardAnything = false;
  private heard = Buffer.alloc(0);
  private hasWritten = false;
  private freeAt = 0;
  private wake: (() => void) | undefined;

  constructor(
    private readonly transport: Transport,
    readonly baudRate: number | undefined,
    readonly port: number | undefined,
    private readonly clock: Clock,
    private readonly signal: AbortSignal,
  ) {}

  open(): Promise<void> {
    this.signal.addEventListener('abort', this.notify);
    return this.transport.open({
      data: (chunk) => {
        this.heardAnything = true;
        this.heard = Buffer.concat([this.heard, chunk]).subarray(-MAX_HEARD_BYTES);
        this.notify();
      },
      lost: (problem) => {
        this.problem = problem;
        this.notify();
      },
    });
  }

  async ask<R>({ queries, timings, read }: Question<R>): Promise<R | undefined> {
    await this.waitFor(() => undefined, this.freeAt - this.clock.now());
    this.heard = Buffer.alloc(0);
    for (const query of queries) {
      if (this.hasEnded) return undefined;
      this.transport.write(query);
      this.hasWritten = true;
      this.freeAt = this.clock.now() + timings.gapMs;
      const answer = await this.waitFor(read, timings.gapMs);
      if (answer !== undefined) return answer;
    }
    const replyMs = this.port === undefined ? timings.replyMs : Math.max(timings.replyMs, NETWORK_REPLY_MS);
    return (await this.waitFor(read, replyMs)) ?? read(this.soFar(true));
  }

  /** Waits until `read` finds something in what has come, for at most `ms`. */
  waitFor<R>(read: (heard: Heard) => R | undefined, ms: number): Promise<R | undefined> {
    if (ms <= 0) return Promise.resolve(undefined);
    return new Promise((resolve, reject) => {
      const finish = (answer?: R) => {
        timer.cancel();
        this.wake = undefined;
        resolve(answer);
      };
      const timer = inputDeadline(this.clock, ms, finish);
      this.wake = () => {
        try {
          const answer = read(this.soFar(false));
          if (answer !== undefined || this.hasEnded) finish(answer);
        } catch (error) {
          // This runs inside a port's event, where an exception would end the process.
          reject(new Error('An answer could not be read.', { cause: error }));
          finish();
        }
      };
      this.wake();
    });
  }

  async close(terminator?: Buffer): Promise<void> {
    this.signal.removeEventListener('abort', this.notify);
    if (this.hasWritten && this.problem === undefined) {
      await this.pause(this.freeAt - this.clock.now());
      if (terminator) this.transport.write(terminator);
      await this.pause(SETTLE_MS);
    }
    await this.transport.close();
  }

  private get hasEnded(): boolean {
    return this.signal.aborted || this.problem !== undefined;
  }

  private readonly notify = () => this.wake?.();

  private pause(ms: number): Promise<void> {
    return new Promise((resolve) => this.clock.after(Math.max(ms, 0), resolve));
  }

  /** With `isAll`, a framer gives up on a part frame, which may have hidden a whole one behind it. */
  private soFar(isAll: boolean): Heard {
    return {
      frames: <F>(createFramer: (sink: FrameSink<F>) => Framer) => {
        const frames: F[] = [];
        const framer = createFramer({ frame: (frame) => frames.push(frame), drop: () => undefined });
        framer.push(Buffer.from(this.heard));
        if (isAll && framer.pending > 0) framer.quiet();
        return frames;
      },
    };
  }
}
