import {
  type Clock,
  type Framer,
  type FrameSink,
  inputDeadline,
  type Line,
  MORE,
  refused,
  type Timer,
} from '../../../src/core/kit';
import { type AckResult, ADDRESS } from '../codec/codes';
import { decodeAck, type Dialect } from '../codec/decode';
import { createFramer } from '../codec/framer';
import type { TaFrame } from '../codec/frames';
import { BUSY_ATTEMPTS, TIMINGS } from '../timings';

export interface Request {
  telegram: Buffer;
  gapMs?: number;
  /** Recognises a status that shows the result, which then stands in for a missing acknowledgement. */
  isAnswer?: (frame: TaFrame) => boolean;
  /** A status request: the acknowledgement alone is not enough. */
  needsAnswer?: boolean;
  /** Silence is expected, and gives an empty receipt. */
  isOptional?: boolean;
  /** Asked after "busy", which is one bit of noise away from "accepted". If true, the telegram is not sent again. */
  mayHaveActed?: () => Promise<boolean>;
}

export interface Receipt {
  /** The status that answered the telegram, if there was one. */
  answer?: TaFrame;
  /** The unit said "busy", and yet the effect is there. It may be that of a hand on the unit. */
  disputed?: boolean;
}

/** One sending of a telegram, and what has come back. */
interface Attempt {
  request: Request;
  checksum: number | undefined;
  line: Line<TaFrame>;
  /** False while it waits for the line, when nothing that arrives can be meant for it. */
  heard: boolean;
  result?: AckResult;
  answer?: TaFrame;
}

/** Sends telegrams one at a time, and follows each to its acknowledgement. */
export class Exchange {
  /** Until then a unit that has been switched on may be busy for any number of tries. */
  private startUpEnd = -Infinity;
  private attempt: Attempt | undefined;
  /** The last two commands, whose acknowledgements may still come late or twice. */
  private checksum: number | undefined;
  private earlierChecksum: number | undefined;

  constructor(
    private readonly dialect: Dialect,
    private readonly clock: Clock,
  ) {}

  createFramer(sink: FrameSink<TaFrame>): Framer {
    const readAck = (byte: number) => decodeAck(byte, this.checksum) ?? decodeAck(byte, this.earlierChecksum);
    const framer = createFramer(this.dialect, readAck, sink);
    let undecided: Timer | undefined;
    return {
      get pending() {
        return framer.pending;
      },
      quiet: () => framer.quiet(),
      push: (chunk) => {
        undecided?.cancel();
        framer.push(chunk);
        const { attempt } = this;
        if (framer.pending !== 2 || !attempt || attempt.result === 'accepted') return;
        // The awaited acknowledgement need not wait as long as a broken telegram does.
        if (decodeAck(chunk.at(-1) ?? 0, attempt.checksum)) {
          undecided = inputDeadline(this.clock, TIMINGS.undecidedMs, () => framer.quiet());
        }
      },
    };
  }

  /** Takes every frame, as the second half of an answer can be in the same read as the first. */
  receive(frame: TaFrame, awaited: boolean): void {
    if (this.attempt?.heard && !awaited) note(this.attempt, frame);
  }

  get isStarting(): boolean {
    return this.clock.now() < this.startUpEnd;
  }

  switchedOn(): void {
    this.startUpEnd = this.clock.now() + TIMINGS.startUpMs;
  }

  /** Resolves when the unit has taken the telegram. */
  async send(line: Line<TaFrame>, request: Request): Promise<Receipt> {
    const checksum = request.telegram.at(-1);
    for (let count = 0; count < BUSY_ATTEMPTS || (this.isStarting && !request.needsAnswer); count++) {
      if (checksum !== this.checksum) [this.earlierChecksum, this.checksum] = [this.checksum, checksum];
      const { result, answer } = await this.sendOnce({ request, checksum, line, heard: false });
      if (result === 'refused') {
        throw refused('The unit did not carry out the command. Its source, its setup or its firmware may rule it out.');
      }
      if (result !== 'busy' || (request.needsAnswer && answer)) return { answer };
      if (await request.mayHaveActed?.()) return { disputed: true };
    }
    throw refused('The unit stayed busy, and ignored the command. Send it again later.');
  }

  private async sendOnce(attempt: Attempt): Promise<Attempt> {
    const { line, request } = attempt;
    const isAccepted = () => attempt.result === 'accepted';
    const isComplete = () => isAccepted() && (!request.needsAnswer || attempt.answer !== undefined);
    const match = (frame: TaFrame) => {
      if (!note(attempt, frame)) return undefined;
      attempt.heard = true;
      return isAccepted() && !isComplete() ? MORE : true;
    };
    this.attempt = attempt;
    try {
      await line[request.isOptional ? 'attempt' : 'exchange'](request.telegram, match, { gapMs: request.gapMs });
      if (!attempt.result) await line.until(() => attempt.result !== undefined, TIMINGS.trailingAckMs);
      if (attempt.result && !isComplete()) await line.until(isComplete, this.correctionMs(attempt));
      // With no acknowledgement to count from, the forwarding may only now have begun.
      if (!attempt.result) awaitForwarding(attempt);
      return attempt;
    } finally {
      this.attempt = undefined;
    }
  }

  /** An ACK is the checksum minus a result code, so a late "accepted" for the last command can equal "busy" for this one. */
  private correctionMs({ result, checksum }: Attempt): number {
    const echo = this.earlierChecksum === undefined ? undefined : decodeAck(this.earlierChecksum, checksum);
    return result === 'busy' && echo?.result === 'busy' ? TIMINGS.replyMs : TIMINGS.correctionMs;
  }
}

/** Whether the frame belongs to the attempt. */
function note(attempt: Attempt, frame: TaFrame): boolean {
  if (frame.type !== 'ack') {
    if (!attempt.request.isAnswer?.(frame)) return false;
    attempt.answer = frame;
    return true;
  }
  if (frame.checksum !== attempt.checksum || attempt.result === 'accepted') return false;
  attempt.result = frame.result;
  awaitForwarding(attempt);
  return true;
}

function awaitForwarding({ request, line }: Attempt): void {
  if (request.telegram[2] === ADDRESS.system) line.hold(TIMINGS.forwardingMs);
}
