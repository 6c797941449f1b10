import {
  clamp,
  following,
  type Framer,
  type PanelState,
  type Simulator,
  type SimulatorHost,
  twoDigits,
} from '../../../src/core/kit';
import { FLAT_TONE, MAX_VOLUME, originOf, PRESET_COUNT, SOURCES, threeDigits } from '../codec/codes';
import { ZONE } from '../models';
import { createPacketFramer, encodePacket } from '../codec/packet';
import { deviceMessage, metadataMessage, progressMessage, statusMessage } from './messages';
import { type Playlist, PRESETS, SimulatedPlayer, USB_DRIVE } from './player';
import { UNIT_GAP_MS } from '../timings';

const PLAYLIST_MODE = 10;
/** From the code that selects a source to the code that reports it. */
const MODES: Readonly<Record<number, number>> = { 0: PLAYLIST_MODE, 4: 11, 5: 40, 6: 41, 8: 43 };
const UNKNOWN = ['AXX+UNKNOWN'];

const short = (key: string, value: number | boolean) => `AXX+${key}+${threeDigits(Number(value))}`;

/** Each method that obeys a command gives the messages that the unit answers with. */
export class Sa50Simulator implements Simulator {
  private framer = this.createFramer();
  private readonly player: SimulatedPlayer;
  private readonly presets: (Playlist | undefined)[] = [...PRESETS];
  private readonly tone = { bass: FLAT_TONE, treble: FLAT_TONE };
  private lastCommandAt = -Infinity;
  private isOn = true;
  private volume = 20;
  private mute = false;
  private mode = PLAYLIST_MODE;
  private preset = 1;
  private name = 'Living Room';

  constructor(private readonly host: SimulatorHost) {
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
    const chosen = SOURCES.find(({ id }) => id === source);
    if (chosen) this.say(this.select(chosen.select));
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
      case 'MCU+PLY-STP': return this.load([]);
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
    if (key === 'PLM') return this.select(number);
    if (key === 'PLP') return [short('PLP', (this.player.loop = Math.min(number, 4)))];
    if (key === 'KEY') return this.recall(number);
    if (key !== 'PRE' || number < 1 || number > PRESET_COUNT) return undefined;
    if (!this.player.recording) return [];
    this.presets[number - 1] = this.player.playlist;
    return [`AXX+PRE+FF${number.toString(16).toUpperCase()}`];
  }

  private obeyText(command: string): string[] | undefined {
    const [, control, level] = /^MCU\+PAS\+EQSet:(bass|treble):(\d)&$/.exec(command) ?? [];
    if (control === 'bass' || control === 'treble') {
      this.tone[control] = Number(level);
      return [];
    }
    const [, name] = /^MCU\+NAM\+SET(.+)&$/.exec(command) ?? [];
    if (name) return [`AXX+NAM+SET${(this.name = name)}&`];
    const [, text] = /^MCU\+PAS\+RAKOIT:(.+)&$/.exec(command) ?? [];
    if (text === undefined) return undefined;
    if (/^VOL:(100|\d\d?)$/.test(text)) return [command, ...this.setVolume(Number(text.slice(4)))];
    return /^LED:[01]$/.test(text) ? [command] : [];
  }

  private toneMessage(control: 'bass' | 'treble'): string {
    return `MCU+PAS+EQ:${control}:${twoDigits(this.tone[control])}&`;
  }

  private setVolume(level: number): string[] {
    return [short('VOL', (this.volume = level))];
  }

  private select(code: number): string[] {
    const mode = MODES[code];
    if (mode === undefined) return [];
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
    return ['AXX+MEA+RDY', ...this.transport(), 'AXX+MEA+RDY'];
  }
}
