import {
  clamp,
  following,
  type Framer,
  type PanelState,
  type Simulator,
  type SimulatorHost,
  twoDigits,
} from '../../../src/core/kit';
import {
  FLAT_TONE,
  type Input,
  INPUTS,
  MAX_VOLUME,
  MODULE_INPUTS,
  originOf,
  PRESET_COUNT,
  REPORTED_INPUTS,
  threeDigits,
} from '../codec/codes';
import { type ArylicModel, ZONE } from '../models';
import { createPacketFramer, encodePacket } from '../codec/packet';
import { SimulatedBoard } from './board';
import { deviceMessage, infoMessage, metadataMessage, progressMessage, statusMessage } from './messages';
import { type Playlist, PRESETS, SimulatedPlayer, USB_DRIVE } from './player';
import { UNIT_GAP_MS } from '../timings';

const PLAYLIST_MODE = 10;
const UNKNOWN = ['AXX+UNKNOWN'];

const short = (key: string, value: number | boolean) => `AXX+${key}+${threeDigits(Number(value))}`;

/** Each method that obeys a command gives the messages that the unit answers with. */
export class ArylicSimulator implements Simulator {
  private framer = this.createFramer();
  private readonly player: SimulatedPlayer;
  private readonly board: SimulatedBoard | undefined;
  private readonly inputs: readonly Input[];
  private readonly presets: (Playlist | undefined)[] = [...PRESETS];
  private readonly tone = { bass: FLAT_TONE, treble: FLAT_TONE };
  private lastCommandAt = -Infinity;
  private isOn = true;
  private volume = 20;
  private mute = false;
  private mode = PLAYLIST_MODE;
  private preset = 1;
  private name = 'Living Room';

  constructor(private readonly host: SimulatorHost<ArylicModel>) {
    const hasWords = !host.model.isSa50 && !host.quirks.has('olderBoard');
    this.board = hasWords ? new SimulatedBoard(host.quirks.has('noInputList') ? 6 : 8) : undefined;
    this.inputs = hasWords ? INPUTS : MODULE_INPUTS;
    this.player = new SimulatedPlayer(host.clock, () => this.say(this.newTrack()));
    this.player.load(this.presets[0] ?? []);
  }

  receive(chunk: Buffer): void {
    this.framer.push(chunk);
  }

  /** Only a unit that is on takes a connection, so someone has switched it on. */
  connected(): void {
    this.framer = this.createFramer();
    this.isOn = true;
  }

  panel(zone: string, { mute, volumeNative, source }: PanelState): void {
    if (zone !== ZONE.zone) return;
    this.isOn = true;
    if (volumeNative !== undefined) this.say(this.setVolume(clamp(Math.round(volumeNative), 0, MAX_VOLUME)));
    if (mute !== undefined) this.say([short('MUT', (this.mute = mute))]);
    this.say(this.select(this.inputs.find(({ id }) => id === source)));
  }

  read(): PanelState {
    return { mute: this.mute, volumeNative: this.volume, source: originOf(this.mode).source };
  }

  private createFramer(): Framer {
    return createPacketFramer({ frame: (payload) => this.hear(payload), drop: () => undefined });
  }

  private hear(command: string): void {
    if (!this.isOn) return;
    const now = this.host.clock.now();
    const gap = now - this.lastCommandAt;
    if (gap <= UNIT_GAP_MS && this.host.tooSoon(`${Math.round(gap)} ms after the last command`)) return;
    this.lastCommandAt = now;
    this.say(this.host.refusing() ? UNKNOWN : (this.answer(command) ?? this.obey(command) ?? UNKNOWN));
  }

  private say(messages: readonly string[]): void {
    if (messages.length > 0) this.host.send(Buffer.concat(messages.map((message) => encodePacket(`${message}\n`))));
  }

  // prettier-ignore
  private answer(question: string): string[] | undefined {
    const { player } = this;
    switch (question) {
      case 'MCU+VOL+GET': return [short('VOL', this.volume)];
      case 'MCU+MUT+GET': return [short('MUT', this.mute)];
      case 'MCU+PLM+GET': return [short('PLM', this.mode)];
      case 'MCU+PLY+GET': return [short('PLY', player.status === 'play')];
      case 'MCU+PLP+GET': return [short('PLP', player.loop)];
      case 'MCU+DEV+GET': return [deviceMessage(this.name)];
      case 'MCU+INF+GET': return this.host.model.isSa50 ? undefined : [infoMessage(this.name, this.inputs, this.host.model.id)];
      case 'MCU+USB+GET': return [short('USB', true)];
      case 'MCU+MEA+GET': return [metadataMessage(player)];
      case 'MCU+PINFGET': return [statusMessage(player, this.mode, this.volume, this.mute)];
      // Two messages in one packet.
      case 'MCU+PAS+EQGet&': return [`${this.toneMessage('bass')}${this.toneMessage('treble')}`];
      default: return undefined;
    }
  }

  // prettier-ignore
  private obey(command: string): string[] | undefined {
    const { player } = this;
    switch (command) {
      case 'MCU+PLY-PLA': return player.play() ? this.transport() : [];
      case 'MCU+PLY-PUS': return player.pause() ? this.transport() : [];
      case 'MCU+PLY+PUS': return player.pause() || player.play() ? this.transport() : this.transport().slice(0, 2);
      case 'MCU+PLY+NXT': return player.skip(1) ? this.newTrack() : [];
      case 'MCU+PLY+PRV': return player.skip(-1) ? this.newTrack() : [];
      case 'MCU+PLY-STP': return this.stop();
      case 'MCU+KEY+NXT': return this.stepPreset(1);
      case 'MCU+KEY+PRE': return this.stepPreset(-1);
      case 'MCU+POW+OFF': return this.powerOff();
      default: return this.obeyNumber(command) ?? this.obeyText(command);
    }
  }

  private obeyNumber(command: string): string[] | undefined {
    const [, key, digits] = /^MCU\+(\w{3})\+(\d{3})$/.exec(command) ?? [];
    const number = Number(digits);
    if (key === 'VOL' && number <= MAX_VOLUME) return this.setVolume(number);
    if (key === 'MUT' && number <= 1) return [short('MUT', (this.mute = number === 1))];
    if (key === 'PLM') return this.select(this.inputs.find(({ select }) => select === number));
    if (key === 'PLP')
      return [
        short(
          'PLP',
          (this.player.loop = number === 3 && this.host.quirks.has('shuffleOnlyAt2') ? 4 : Math.min(number, 4)),
        ),
      ];
    if (key === 'KEY') return this.recall(number);
    if (key !== 'PRE' || number < 1 || number > PRESET_COUNT) return undefined;
    if (!this.player.recording) return [];
    this.presets[number - 1] = this.player.playlist;
    return [`AXX+PRE+FF${number.toString(16).toUpperCase()}`];
  }

  private obeyText(command: string): string[] | undefined {
    const [, control, level] = /^MCU\+PAS\+EQSet:(bass|treble):(\d|10)&$/.exec(command) ?? [];
    if (control === 'bass' || control === 'treble') {
      this.tone[control] = Number(level);
      return [];
    }
    const [, name] = /^MCU\+NAM\+SET(.+)&$/.exec(command) ?? [];
    if (name) return [`AXX+NAM+SET${(this.name = name)}&`];
    const [, text] = /^MCU\+PAS\+RAKOIT:(.+)&$/.exec(command) ?? [];
    if (text === undefined) return undefined;
    if (this.host.quirks.has('olderBoard')) return [];
    if (/^VOL:(100|\d\d?)$/.test(text)) return [command, ...this.setVolume(Number(text.slice(4)))];
    if (/^LED:[01]$/.test(text)) return [command];
    if (!this.board) return [];
    const input = this.inputs.find(({ word }) => text === `SRC:${word}`);
    return input ? this.select(input) : [this.board.answer(text)];
  }

  private toneMessage(control: 'bass' | 'treble'): string {
    return `MCU+PAS+EQ:${control}:${twoDigits(this.tone[control])}&`;
  }

  private setVolume(level: number): string[] {
    return [short('VOL', (this.volume = level))];
  }

  private select(input: Input | undefined): string[] {
    if (!input) return [];
    const [mode = PLAYLIST_MODE] = [...REPORTED_INPUTS].find(([, id]) => id === input.id) ?? [];
    if (mode === this.mode) return [short('PLM', mode)];
    this.mode = mode;
    const network = mode === PLAYLIST_MODE ? this.presets[this.preset - 1] : undefined;
    return [short('PLM', mode), ...this.load(originOf(mode).source === 'usb' ? USB_DRIVE : (network ?? []))];
  }

  private recall(preset: number): string[] {
    const playlist = this.presets[preset - 1];
    if (!playlist) return ['AXX+KEY+NIL'];
    this.preset = preset;
    this.mode = PLAYLIST_MODE;
    return ['AXX+KEY+RDY', short('PLM', this.mode), ...this.load(playlist), short('KEY', preset)];
  }

  private stepPreset(direction: 1 | -1): string[] {
    const stored = this.presets.flatMap((playlist, index) => (playlist ? [index + 1] : []));
    return this.recall(following(stored, this.preset, direction));
  }

  private stop(): string[] {
    if (!this.host.quirks.has('stopOnlyPauses')) return this.load([]);
    this.player.pause();
    return this.transport().slice(0, 2);
  }

  private powerOff(): string[] {
    this.player.pause();
    this.isOn = false;
    return [];
  }

  private load(playlist: Playlist): string[] {
    this.player.load(playlist);
    return this.newTrack();
  }

  private transport(): string[] {
    return [short('MUT', this.mute), short('PLY', this.player.status === 'play'), progressMessage(this.player)];
  }

  /** Real units announce a new track more than once. */
  private newTrack(): string[] {
    if (this.host.quirks.has('noTrackAnnouncement')) return this.transport().slice(0, 2);
    return ['AXX+MEA+RDY', ...this.transport(), 'AXX+MEA+RDY'];
  }
}
