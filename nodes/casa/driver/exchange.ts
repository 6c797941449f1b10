import { answered, hasCode, type HifiError, type Line, refused } from '../../../src/core/kit';
import { isSource, type PreampField, RESULT } from '../codec/codes';
import { decode } from '../codec/decode';
import { keyPacket, pingPacket, preampEnquiry } from '../codec/encode';
import type { CasaFrame, FrameOf } from '../codec/frames';
import { TIMINGS } from '../timings';
import { enquiryAfter, isAnswer, isQuestion, showsEffect } from './answers';
import { type CasaContext, echoOf, Feedback } from './feedback';
import { Linkages } from './linkages';

/** How late an answer can be on the slowest link. */
const LATE_ACK_MS = 3000;

export type CasaLine = Line<CasaFrame>;

/**
 * Sends packets, and waits for their answers. The vendor promises an ACK only for a ping, so until the controller has
 * acknowledged something else, each packet is followed by an enquiry.
 */
export class Exchange {
  readonly linkages = new Linkages();
  readonly feedback: Feedback;
  private acknowledges = false;
  private pingedAt = -Infinity;

  constructor(private readonly context: CasaContext) {
    this.feedback = new Feedback(context, this.linkages, (line, zone) => this.read(line, zone));
  }

  onNewLink(): void {
    this.acknowledges = false;
    this.feedback.onNewLink();
  }

  /**
   * Gives the answer, or undefined if nothing shows that the packet was obeyed.
   * A packet is never sent twice: even after an error, it may have been obeyed.
   */
  send(line: CasaLine, packet: Buffer): Promise<CasaFrame | undefined> {
    const sent = decode(packet);
    if (sent.type === 'ping') this.pingedAt = this.context.clock.now();
    if (isQuestion(sent)) return line.exchange(packet, this.matcher(line, sent));
    const change = () => this.change(line, packet, sent);
    return sent.type === 'key' ? this.feedback.echoes.during(echoOf(sent), change) : change();
  }

  /** Nothing says that a zone answers while it is off, so silence is no sign of a dead link. */
  async read(line: CasaLine, zone: string, fields?: readonly PreampField[]): Promise<CasaFrame | undefined> {
    const { optional } = this.context;
    const enquiry = preampEnquiry(zone, fields);
    const answer = await line.attempt(enquiry, this.matcher(line, decode(enquiry)));
    if (answer && this.ignoresEnquiries(zone)) optional.reset();
    return answer;
  }

  ignoresEnquiries(zone: string): boolean {
    return this.context.optional.isGivenUp(zone);
  }

  /** There is no key for on, but any source's key switches a zone on. */
  async switchOn(line: CasaLine, zone: string): Promise<CasaFrame | undefined> {
    const { state } = this.context;
    if (!isSource(state.fresh({ zone }, 'source'))) await answered(this.read(line, zone, ['source']));
    const key = state.last({ zone }, 'source');
    if (isSource(key)) return this.send(line, keyPacket(zone, { key }));
    // A controller that has gone is a timeout, and no refusal.
    if (key === undefined) await this.send(line, pingPacket());
    throw refused(
      'A zone is switched on with the key of its last source, which is not known. Select a source instead.',
    );
  }

  private async change(line: CasaLine, packet: Buffer, sent: CasaFrame): Promise<CasaFrame | undefined> {
    const { feedback } = this;
    if (sent.type === 'linkage') this.linkages.sending(sent);
    try {
      const answer = await (this.acknowledges
        ? line.exchange(packet, this.matcher(line, sent))
        : this.sendAndEnquire(line, packet, sent));
      if (!answer) feedback.recordUnanswered(sent);
      if (sent.type === 'key') feedback.readAfterKey(sent.zone);
      return answer;
    } catch (error) {
      if (!hasCode(error, 'HIFI_REFUSED')) {
        feedback.recordUnanswered(sent);
        // The ACK that we went by may have been a ping's, or noise.
        this.acknowledges = false;
      }
      // A lost link must not leave a timer behind, and the next link reads every zone.
      const isLinked = hasCode(error, 'HIFI_REFUSED', 'HIFI_TIMEOUT');
      if (isLinked && sent.type === 'preamp') feedback.read(sent.zone);
      if (isLinked && sent.type === 'key') feedback.readAfterKey(sent.zone);
      throw error;
    }
  }

  private async sendAndEnquire(line: CasaLine, packet: Buffer, sent: CasaFrame): Promise<CasaFrame | undefined> {
    const before = this.feedback.lastKnown(sent);
    const matchAck = this.matcher(line, sent);
    const ack = await line.attempt(packet, matchAck, { timeoutMs: TIMINGS.afterKeyMs });
    if (ack) return ack;

    // Answers keep their order, so a slow ACK or error comes before the enquiry's answer.
    const enquiry = enquiryAfter(sent);
    const matchData = this.matcher(line, decode(enquiry));
    let slowAck: CasaFrame | undefined;
    const data = await line.attempt(enquiry, (frame) => {
      if (slowAck && frame.type === 'error') return frame;
      slowAck ??= matchAck(frame);
      return matchData(frame);
    });
    if (slowAck) return slowAck;
    if (!data) await this.send(line, pingPacket());
    const isShown = data !== undefined && showsEffect(sent, data, before);
    if (isShown || sent.type === 'linkage') this.accepted(sent);
    return isShown ? { type: 'ack' } : undefined;
  }

  private matcher(line: CasaLine, sent: CasaFrame): (frame: CasaFrame) => CasaFrame | undefined {
    return (frame) => {
      if (frame.type === 'error') {
        if (isDamage(frame)) line.hold(TIMINGS.afterDamageMs);
        throw refusal(frame);
      }
      if (!isAnswer(sent, frame)) return undefined;
      if (frame.type === 'ack' && sent.type !== 'ping') {
        // An ACK with a version may be a ping's late one, and so is no proof that other packets get any.
        const mayBeLate = this.context.clock.now() - this.pingedAt < LATE_ACK_MS;
        if (!this.acknowledges && frame.version !== undefined && mayBeLate) return undefined;
        this.acknowledges = true;
      }
      this.accepted(sent);
      return frame;
    };
  }

  private accepted(sent: CasaFrame): void {
    if (sent.type === 'linkage') this.linkages.accepted(sent);
    else this.feedback.record(sent);
  }
}

const isDamage = ({ code }: FrameOf<'error'>) => code === RESULT.timeout || code === RESULT.checksum;

function refusal(error: FrameOf<'error'>): HifiError {
  const detail = error.detail ? ` It added ${error.detail}.` : '';
  const advice = isDamage(error) ? ' Check the cable, and send the command again.' : '';
  return refused(`The controller answered with error ${error.code} (${error.meaning}).${detail}${advice}`);
}
