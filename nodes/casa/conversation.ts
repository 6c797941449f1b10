import { hasCode, type Line, refused, type Timer } from '../../src/core/kit';
import { isAnswer, isDamage, refusal } from './answers';
import { decode } from './decode';
import { keyPacket, preampEnquiry } from './encode';
import type { CasaFrame } from './frames';
import { Linkages } from './linkages';
import { type CasaContext, record, recordUnanswered } from './reports';
import { isSource } from './tables';
import { TIMINGS } from './timings';

export type CasaLine = Line<CasaFrame>;

/** Sends packets, and keeps the state and the linkages in step with what either side has said. */
export class Conversation {
  readonly linkages = new Linkages();
  private readonly afterHeardKey = new Map<string, Timer>();
  private readonly afterSentKey = new Map<string, Timer>();

  constructor(private readonly context: CasaContext) {}

  /** The timers of the last link have ended with it. */
  newLink(): void {
    this.afterHeardKey.clear();
    this.afterSentKey.clear();
  }

  /** Resolves with the answer. A packet is never sent twice: even after an error, it may have been obeyed. */
  async send(line: CasaLine, packet: Buffer): Promise<CasaFrame> {
    const sent = decode(packet);
    if (sent.type === 'linkage') this.linkages.sending(sent);
    try {
      const answer = await line.exchange(packet, (frame) => {
        if (frame.type === 'error') {
          if (isDamage(frame)) line.hold(TIMINGS.afterDamageMs);
          throw refusal(frame);
        }
        if (!isAnswer(sent, frame)) return undefined;
        if (sent.type === 'linkage') this.linkages.accepted(sent);
        else record(this.context, sent);
        return frame;
      });
      if (sent.type === 'key') this.readAfterSentKey(sent.zone);
      return answer;
    } catch (error) {
      if (!hasCode(error, 'HIFI_REFUSED')) recordUnanswered(this.context, sent);
      // A lost link must not leave a timer behind, and the next link reads every zone.
      const isLinked = hasCode(error, 'HIFI_REFUSED', 'HIFI_TIMEOUT');
      if (isLinked && sent.type === 'preamp') this.read(sent.zone);
      if (isLinked && sent.type === 'key') this.readAfterSentKey(sent.zone);
      throw error;
    }
  }

  /** The controller may round or limit values that we have not checked, so they are read back. */
  async sendUnchecked(line: CasaLine, packet: Buffer): Promise<CasaFrame> {
    const answer = await this.send(line, packet);
    const sent = decode(packet);
    if (sent.type === 'preamp') this.read(sent.zone);
    return answer;
  }

  hear(frame: CasaFrame): void {
    if (frame.type !== 'key') return record(this.context, frame);
    const { zone, key, subzone, age, long, released } = frame;
    // Behind a cut link the key reaches only us.
    if (!this.linkages.isCut('keys', zone)) {
      record(this.context, frame);
      if (!this.afterHeardKey.has(zone)) this.readLater(this.afterHeardKey, zone);
    }
    this.context.state.event({ zone }, 'key', { key, subzone, age, long, released });
  }

  /** There is no key for on, but any source's key switches a zone on. */
  async switchOn(line: CasaLine, zone: string): Promise<CasaFrame> {
    const lastSource = () => this.context.state.onLink({ zone }, 'source');
    if (!isSource(lastSource())) await this.send(line, preampEnquiry(zone, ['source']));
    const key = lastSource();
    if (isSource(key)) return this.send(line, keyPacket(zone, { key }));
    throw refused(`The zone's last source, ${String(key)}, has no key to switch it on with. Select a source instead.`);
  }

  /** A run of keys is followed by one enquiry, and is not slowed by any. */
  private readAfterSentKey(zone: string): void {
    this.afterSentKey.get(zone)?.cancel();
    this.readLater(this.afterSentKey, zone);
  }

  private readLater(timers: Map<string, Timer>, zone: string): void {
    const timer = this.context.clock.after(TIMINGS.afterKeyMs, () => {
      timers.delete(zone);
      this.read(zone);
    });
    timers.set(zone, timer);
  }

  private read(zone: string): void {
    this.context.background(`reading zone ${zone}`, (line) => this.send(line, preampEnquiry(zone)));
  }
}
