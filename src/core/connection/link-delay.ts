import type { Clock } from '../clock';

/** The longest round trip that works with no setting. */
export const MAX_DELAY_MS = 2000;
/** An answer that is quicker than this is covered by the protocol's own time. */
const NOTICEABLE_MS = 50;
const SAMPLES = 16;
/** For this long a late answer is the likely cause of the next missed one. */
const LATE_EVIDENCE_MS = 10_000;

/** How long the link takes there and back: the slowest of its latest answers. */
export class LinkDelay {
  ms = 0;
  private readonly samples: number[] = [];
  private unanswered: { sentAt: number; until: number } | undefined;
  private hasAnswered = false;
  private late: { ms: number; at: number } | undefined;

  constructor(private readonly clock: Clock) {}

  /** How long an answer took that came too late, if that was just now. */
  get lateByMs(): number | undefined {
    return this.late && this.clock.now() - this.late.at < LATE_EVIDENCE_MS ? this.late.ms : undefined;
  }

  /** A reply has not come in time. The oldest one that may still come is the one to measure. */
  overdue(sentAt: number, replyMs: number): void {
    if (this.unanswered && this.clock.now() <= this.unanswered.until) return;
    this.unanswered = { sentAt, until: sentAt + replyMs + MAX_DELAY_MS };
  }

  /** It may be a report and not the overdue reply. That mistake only makes waits longer for a while. */
  unawaitedFrame(): void {
    if (!this.unanswered) return;
    const { sentAt, until } = this.unanswered;
    const now = this.clock.now();
    this.unanswered = undefined;
    if (now > until) return;
    this.late = { ms: now - sentAt, at: now };
    this.observe(now - sentAt);
  }

  /** The first answer of all may be a late one to an earlier try of the same question, unless it came at once. */
  answered(sentAt: number): void {
    if (!this.hasAnswered && this.clock.now() - sentAt >= NOTICEABLE_MS) this.unawaitedFrame();
    this.hasAnswered = true;
    this.observe(this.clock.now() - sentAt);
  }

  observe(ms: number): void {
    if (ms < NOTICEABLE_MS && this.ms === 0) return;
    if (this.samples.push(ms < NOTICEABLE_MS ? 0 : Math.min(ms, MAX_DELAY_MS)) > SAMPLES) this.samples.shift();
    this.ms = Math.max(...this.samples);
  }
}
