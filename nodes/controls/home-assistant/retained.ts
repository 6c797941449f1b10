import { isDeepStrictEqual } from 'node:util';
import type { Clock, Timer } from '../../../src/core';

const FIRST_REPEAT_MS = 2000;
/** Keeps the broker right within 30 s of its return. */
const LONGEST_REPEAT_MS = 20_000;
/** Where nothing has ever come back, there may be no `mqtt in` to bring it. */
const LONGEST_UNHEARD_REPEAT_MS = 300_000;

export interface Publication {
  topic: string;
  payload: string;
  retain: boolean;
}

export type Publish = (publication: Publication) => void;

/**
 * The messages that the broker should be retaining. `mqtt out` drops messages while it is not connected, and a last
 * will can overwrite one. So each is repeated until it comes back through `mqtt in`.
 */
export class RetainedMessages {
  private readonly payloads = new Map<string, string>();
  /** The topics that have not come back, and since when. */
  private readonly awaited = new Map<string, number>();
  private repeated = new Set<string>();
  private timer: Timer | undefined;
  private repeatMs = FIRST_REPEAT_MS;
  private hasHeard = false;

  /** `onLoss` is called when a message is first missed, as others may have been lost with it. */
  constructor(
    private readonly clock: Clock,
    private readonly publish: Publish,
    private readonly onLoss: () => void,
  ) {}

  has(topic: string): boolean {
    return this.payloads.has(topic);
  }

  set(topic: string, payload: string, evenIfSame = false): void {
    if (!evenIfSame && this.payloads.get(topic) === payload) return;
    this.payloads.set(topic, payload);
    this.await(topic);
    this.publish({ topic, payload, retain: true });
  }

  /** Stops watching a topic, and leaves the broker's copy alone. */
  forget(topic: string): void {
    this.payloads.delete(topic);
    this.settle(topic);
  }

  repeat(topic: string): void {
    const payload = this.payloads.get(topic);
    if (payload !== undefined) this.set(topic, payload, true);
  }

  /** Gives whether the broker has what it should on this topic. */
  heard(topic: string, payload: unknown): boolean {
    const wanted = this.payloads.get(topic);
    if (wanted === undefined) return false;
    this.hasHeard = true;
    const isRight = isCopyOf(wanted, payload);
    // A wrong one may be an earlier message of ours, and then the right one follows before the repeat.
    if (isRight) this.settle(topic);
    else this.await(topic);
    return isRight;
  }

  stop(): void {
    this.timer?.cancel();
  }

  private await(topic: string): void {
    if (!this.awaited.has(topic)) this.awaited.set(topic, this.clock.now());
    this.timer ??= this.clock.after(this.repeatMs, () => this.repeatLate());
  }

  private settle(topic: string): void {
    this.awaited.delete(topic);
    this.repeated.delete(topic);
    if (this.awaited.size > 0) return;
    this.timer?.cancel();
    this.timer = undefined;
    this.repeatMs = FIRST_REPEAT_MS;
  }

  private repeatLate(): void {
    const sentBy = this.clock.now() - FIRST_REPEAT_MS;
    const late = [...this.awaited].filter(([, since]) => since <= sentBy).map(([topic]) => topic);
    const longest = this.hasHeard ? LONGEST_REPEAT_MS : LONGEST_UNHEARD_REPEAT_MS;
    if (late.length > 0) this.repeatMs = Math.min(this.repeatMs * 2, longest);
    this.timer = this.clock.after(this.repeatMs, () => this.repeatLate());
    if (late.length === 0) return;
    if (late.length === this.payloads.size || late.some((topic) => !this.repeated.has(topic))) this.onLoss();
    // One topic that the broker refuses must not cost all the others, for ever.
    else for (const topic of late) this.repeat(topic);
    this.repeated = new Set(this.awaited.keys());
  }
}

/** `mqtt in` gives text, a Buffer, or whatever the text means as JSON. */
export function isCopyOf(sent: string, payload: unknown): boolean {
  if (payload === sent) return true;
  if ((typeof payload === 'string' || Buffer.isBuffer(payload)) && Buffer.from(sent).equals(Buffer.from(payload)))
    return true;
  try {
    return isDeepStrictEqual(JSON.parse(sent), payload);
  } catch {
    return false;
  }
}
