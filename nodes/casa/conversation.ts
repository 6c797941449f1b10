import type { Timer } from '../../src/core/clock';
import { refused } from '../../src/core/errors';
import type { Line } from '../../src/core/line';
import { isAnswer, isDamage, refusal } from './answers';
import { decode } from './decode';
import { keyPacket, preampEnquiry } from './encode';
import type { CasaFrame } from './frames';
import { Linkages } from './linkages';
import { type CasaContext, record } from './reports';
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
      return await line.exchange(packet, (frame) => {
        if (frame.type === 'error') {
          if (isDamage(frame)) line.hold(TIMINGS.afterDamageMs);
          throw refusal(frame);
        }
        if (!isAnswer(sent, frame)) return undefined;
        if (sent.type === 'linkage') this.linkages.accepted(sent);
        else record(this.context, sent);
        return frame;
      });
    } catch (error) {
      if (sent.type === 'preamp') this.read(sent.zone);
      throw error;
    } finally {
      if (sent.type === 'key') this.readAfterSentKey(sent.zone);
    }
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
    const lastSource = () => this.context.state.known({ zone }, 'source');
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
