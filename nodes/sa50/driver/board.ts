import {
  type Ceiling,
  type DriverContext,
  hasCode,
  type Line,
  type Outcome,
  type Query,
  refused,
  replied,
  UNCONFIRMED,
  UNIT,
  unsupported,
} from '../../../src/core/kit';
import { decodeBoard, wordOf } from '../codec/board';
import { BOARD_SETTINGS, type BoardSetting, DB_PER_TONE_STEP } from '../codec/codes';
import { type Action, ASK, askBoard, setOnBoard, setSource, setTone, setToneInDb, unawaited } from '../codec/encode';
import type { Message } from '../codec/frames';
import { type ArylicModel, type BoardKind, buildZone, ZONE } from '../models';
import { Equipment } from './equipment';
import type { Exchange } from './exchange';

const TONE = ['bass', 'middle', 'treble'] as const;
const WORDS = new Map<string, string>([
  ...Object.entries(BOARD_SETTINGS).map(([name, { word }]) => [name, word] as const),
  ['fixedVolume', 'VOF'],
]);

/** The amplifier board behind the network module: which kind it is, and its settings and inputs. */
export class Board {
  /** Undefined until it has answered, or has had its time to. */
  private kind: BoardKind | undefined;
  private readonly equipment = new Equipment();

  constructor(
    private readonly context: DriverContext<ArylicModel, Message>,
    private readonly exchange: Exchange,
  ) {
    this.onNewLink();
  }

  onNewLink(): void {
    this.kind = this.context.model.isSa50 ? 'sa50' : undefined;
  }

  receive(message: Message): void {
    if (this.kind === 'sa50') {
      if (message.type === 'tone') this.context.state.set(ZONE, { bass: message.bass, treble: message.treble });
    } else if (message.type === 'passThrough' || message.type === 'boardError') this.takeText(message.text);
    else if (message.type === 'tone' && this.kind === 'older') {
      const [bass, treble] = [message.bass, message.treble].map((steps) => steps && steps * DB_PER_TONE_STEP);
      this.context.state.set(ZONE, { bass, treble });
    } else if (message.type === 'info') {
      this.equipment.takeInfo(message);
      this.context.state.set(UNIT, { project: message.project, firmware: message.firmware });
      this.updateZone();
    } else if (message.type === 'source' || message.type === 'status') this.see(message.source);
    else if (message.type === 'usbDrive' && message.usbDrive) this.see('usb');
  }

  /** The vendor's two documents put the unit's name and its hotspot's in opposite fields. */
  inOrder(message: Message): Message {
    if (message.type !== 'device' || message.deviceName !== this.equipment.info.accessPoint) return message;
    return { ...message, deviceName: message.accessPoint, accessPoint: message.deviceName };
  }

  /** The start of a reading. No turn waits for the board, so one that ignores us keeps no command back. */
  *identify(): Iterable<Query<Message>> {
    if (this.kind === 'sa50') return;
    const { exchange } = this;
    yield* [askBoard('VER'), askBoard('LST')].map((request) => exchange.query(request));
    yield exchange.queryIfKnown(ASK.info);
    yield exchange.query(unawaited(ASK.usbDrive));
  }

  /** The end of a reading, by when a board that knows its words has answered. */
  *read(): Iterable<Query<Message>> {
    this.settle();
    if (this.kind !== 'current') yield this.exchange.queryIfKnown(ASK.tone);
    else for (const word of WORDS.values()) yield this.exchange.query(askBoard(word));
  }

  has(property: string): boolean {
    return WORDS.has(property);
  }

  async ask(line: Line<Message>, property: string): Promise<unknown> {
    if (!this.kind) await this.findKind(line);
    if (this.kind !== 'current') return this.exchange.ask(line, ASK.tone);
    return this.answerTo(line, askBoard(WORDS.get(property) ?? ''));
  }

  async getTone(line: Line<Message>): Promise<Outcome> {
    const { state } = this.context;
    const mark = state.mark();
    const known = (name: string) => state.since(mark, ZONE, name);
    for (const name of TONE)
      if (name === 'bass' || this.kind === 'current') await this.ask(line, name).catch(ignoreRefusal);
    const values = TONE.filter((name) => known(name) !== undefined).map((name) => [name, known(name)] as const);
    return values.length > 0 ? replied({ type: 'tone', ...Object.fromEntries(values) }) : UNCONFIRMED;
  }

  async set(line: Line<Message>, name: BoardSetting, value: number): Promise<Outcome> {
    if (!this.kind) await this.findKind(line);
    if (this.kind === 'current') return this.exchange.run(line, setOnBoard(name, value));
    if (name === 'bass' || name === 'treble')
      return this.exchange.run(line, (this.kind === 'sa50' ? setTone : setToneInDb)(name, value));
    throw unsupported(`This unit's amplifier board does not answer, as older ones do not, so ${name} cannot be set.`);
  }

  /** A higher limit can make the same level louder, which the ceiling would not see. */
  async setMaxVolume(line: Line<Message>, value: number, ceiling: Ceiling): Promise<Outcome> {
    const { state, settings } = this.context;
    if (ceiling.active && !settings.unsafe) {
      const mark = state.mark();
      await this.ask(line, 'maxVolume');
      if (
        this.kind === 'current' &&
        value > Number(state.since(mark, ZONE, 'maxVolume') ?? BOARD_SETTINGS.maxVolume.min)
      ) {
        throw unsupported(
          'Raising the largest volume can pass the ceiling. To allow it, turn on "unsafe" in the device.',
        );
      }
    }
    return this.set(line, 'maxVolume', value);
  }

  async setSource(line: Line<Message>, id: string): Promise<Outcome> {
    if (!this.kind) await this.findKind(line);
    const input = this.equipment.find(id);
    if (!input) throw refused(`The unit no longer lists the input ${id}.`);
    return this.exchange.run(line, setSource(input, this.kind === 'current'));
  }

  get isFixed(): boolean {
    return this.context.state.onLink(ZONE, 'fixedVolume') === true;
  }

  /** With a fixed output the network module may still repeat a level, which would confirm what nobody hears. */
  async checkVariable(line: Line<Message>): Promise<void> {
    await this.ask(line, 'fixedVolume');
    if (this.isFixed)
      throw refused("The unit's output is set to a fixed level. Set the level on the amplifier that it feeds.");
  }

  private async findKind(line: Line<Message>): Promise<void> {
    await this.answerTo(line, askBoard('VER')).catch(ignoreRefusal);
    this.settle();
  }

  private async answerTo(line: Line<Message>, request: Action): Promise<unknown> {
    return (await this.exchange.action(line, request)).result;
  }

  private settle(): void {
    if (this.kind) return;
    this.kind = 'older';
    this.updateZone();
  }

  private takeText(text: string): void {
    const { inputs, ...values } = decodeBoard(text);
    const before = this.kind;
    this.kind = 'current';
    if (inputs) this.equipment.listed = inputs;
    if (inputs || before !== 'current') this.updateZone();
    if (before === 'older') this.context.refresh();
    this.context.state.set(ZONE, values);
    // The network module has the last word on these, and may not have reported the change.
    if (wordOf(text) === 'VOL' && text !== `VOL:${String(this.context.state.last(ZONE, 'volumeNative'))}`)
      this.exchange.askLater(ASK.volume);
  }

  private see(source: string | undefined): void {
    if (this.equipment.see(source)) this.updateZone();
  }

  private updateZone(): void {
    const { equipment, kind = 'current' } = this;
    const inputs = equipment.inputs.filter(({ select }) => kind === 'current' || select !== undefined);
    this.context.setZones([buildZone(kind, inputs, equipment.info.presetCount)]);
  }
}

function ignoreRefusal(error: unknown): void {
  if (!hasCode(error, 'HIFI_REFUSED')) throw error;
}
