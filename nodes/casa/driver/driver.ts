import {
  badValue,
  type CommandCall,
  CONFIRMED,
  type Driver,
  Expectation,
  type Outcome,
  type PlaybackAction,
  type Query,
  readBack,
  replied,
  type SoundSetting,
  type SoundValue,
  type Target,
  UNCONFIRMED,
  unsupported,
} from '../../../src/core/kit';
import { PREAMP_FIELDS, TYPE, ZONES } from '../codec/codes';
import { decode } from '../codec/decode';
import { keyPacket, linkagePacket, pingPacket, preampEnquiry, preampPacket } from '../codec/encode';
import { createFramer } from '../codec/framer';
import type { CasaFrame } from '../codec/frames';
import type { Key } from '../codec/keys';
import { MAX_DATA_LENGTH, packet } from '../codec/packet';
import type { CasaCommand } from '../commands';
import { TIMINGS } from '../timings';
import { type CasaLine, Exchange } from './exchange';
import type { CasaContext } from './feedback';
import { type Affected, HANDLERS } from './handlers';

/** A key of the whole unit has to come from some zone's keypad. */
const ANY_ZONE = ZONES[0];

const outcomeOf = (answer: CasaFrame | undefined) => (answer ? CONFIRMED : UNCONFIRMED);

export class CasaDriver implements Driver<CasaFrame> {
  readonly timings = TIMINGS;
  readonly createFramer = createFramer;
  private readonly exchange: Exchange;

  constructor(private readonly context: CasaContext) {
    this.exchange = new Exchange(context);
  }

  onNewLink(): void {
    this.exchange.onNewLink();
  }

  receive(frame: CasaFrame): void {
    this.exchange.feedback.receive(frame);
  }

  refresh(): Iterable<Query<CasaFrame>> {
    return this.keepAlive();
  }

  /** The controller forgets its linkages in a restart that it does not announce, so each check sets them again. */
  *keepAlive(): Iterable<Query<CasaFrame>> {
    const { exchange } = this;
    const { linkages } = exchange;
    yield (line) => exchange.send(line, pingPacket());
    // Each packet is made in its own turn, or it could undo a command that went ahead of it.
    for (const link of linkages.toRenew()) yield (line) => exchange.send(line, linkagePacket(linkages.of(link)));
    for (const zone of ZONES) yield (line) => this.context.optional.ask(zone, () => exchange.read(line, zone));
  }

  /** A link left cut would leave a room deaf to its keypad. Those that were not acknowledged get a second try. */
  async beforeClose(line: CasaLine): Promise<void> {
    const isAck = (frame: CasaFrame) => (frame.type === 'error' ? false : frame.type === 'ack' || undefined);
    const again: Buffer[] = [];
    for (const bytes of this.exchange.linkages.toRestore().map(linkagePacket)) {
      if (!(await line.attempt(bytes, isAck))) again.push(bytes);
    }
    for (const bytes of again) await line.attempt(bytes, isAck);
  }

  ask(line: CasaLine, { zone }: Target, property: string): Promise<unknown> {
    const field = PREAMP_FIELDS.find((each) => each === property);
    if (field && this.exchange.ignoresEnquiries(zone)) return this.exchange.read(line, zone, [field]);
    return this.exchange.send(line, field ? preampEnquiry(zone, [field]) : pingPacket());
  }

  async power(line: CasaLine, zone: string, to: boolean | 'toggle'): Promise<Outcome> {
    if (to !== true) return this.press(line, zone, to === 'toggle' ? 'onOff' : 'zoneOff');
    return outcomeOf(await this.exchange.switchOn(line, zone));
  }

  mute(line: CasaLine, zone: string): Promise<Outcome> {
    return this.press(line, zone, 'mute');
  }

  async setLevel(line: CasaLine, zone: string, volume: number): Promise<Outcome> {
    return outcomeOf(await this.exchange.send(line, preampPacket(zone, { volume })));
  }

  async stepLevel(line: CasaLine, zone: string, direction: 1 | -1): Promise<Outcome> {
    const { confirmed } = await this.press(line, zone, direction > 0 ? 'volumeUp' : 'volumeDown');
    if (!confirmed) return UNCONFIRMED;
    // The step was taken, and an error would invite the flow to take it again.
    return readBack(this.ask(line, { zone }, 'volume'));
  }

  async source(line: CasaLine, zone: string, source: string): Promise<Outcome> {
    const expectation = new Expectation(this.context.state, { zone }, 'source', { to: source });
    const outcome = await this.press(line, zone, source as Key);
    return expectation.isMet ? CONFIRMED : outcome;
  }

  async setSound(line: CasaLine, zone: string, setting: SoundSetting, value: SoundValue): Promise<Outcome> {
    return outcomeOf(await this.exchange.send(line, preampPacket(zone, { [setting]: value })));
  }

  playback(line: CasaLine, zone: string, action: PlaybackAction): Promise<Outcome> {
    return this.press(line, zone, action as Key);
  }

  validate({ command, zone = ANY_ZONE, value }: Omit<CommandCall, 'ceiling'>): void {
    HANDLERS[command.id]?.check?.(value, zone, this.context);
  }

  affects({ command, value }: Omit<CommandCall, 'ceiling'>): Affected {
    return HANDLERS[command.id]?.affects?.(value);
  }

  async command(line: CasaLine, { command, zone = ANY_ZONE, value, ceiling }: CommandCall): Promise<Outcome> {
    const { exchange } = this;
    const { id, press } = command as CasaCommand;
    // A limit may have been set while the command waited.
    this.validate({ command, zone, value, tuner: undefined });
    const answer = await (press
      ? exchange.send(line, keyPacket(zone, press))
      : HANDLERS[id]?.run(value, { exchange, line, zone, ceiling }));
    if (!answer) return UNCONFIRMED;
    // Any ACK may carry the versions, but only a ping asks for them.
    return replied(answer.type === 'ack' && id !== 'ping' ? null : replyOf(answer));
  }

  /** The body is the packet's type and its data. */
  async raw(line: CasaLine, body: Buffer): Promise<Outcome> {
    const type = body.readUInt8(0);
    const data = body.subarray(1);
    if (data.length > MAX_DATA_LENGTH) {
      throw badValue(`A packet is a type and at most ${MAX_DATA_LENGTH} data bytes, not ${data.length}.`);
    }
    if (type === TYPE.eraseFlash || type === TYPE.writeFlash) {
      throw unsupported(`Packet type ${type} alters the flash memory. The vendor rules it out, so it is never sent.`);
    }
    const answer = await this.exchange.send(line, packet(type, data));
    // The controller may round or limit values that we have not checked.
    const sent = decode(packet(type, data));
    if (sent.type === 'preamp') this.exchange.feedback.read(sent.zone);
    return answer ? replied(answer) : UNCONFIRMED;
  }

  private async press(line: CasaLine, zone: string, key: Key): Promise<Outcome> {
    return outcomeOf(await this.exchange.send(line, keyPacket(zone, { key })));
  }
}

/** An answer's named values, or null if it has none. */
function replyOf(frame: CasaFrame): Record<string, unknown> | null {
  const values = Object.entries(frame).filter(([name]) => name !== 'type' && name !== 'zone');
  return values.length > 0 ? Object.fromEntries(values) : null;
}
