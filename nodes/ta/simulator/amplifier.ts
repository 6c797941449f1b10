import { clamp, type Clock, following, type PanelState, type Timer } from '../../../src/core/kit';
import { MAIN_ZONE, type TaModel } from '../models/common';

const START_LEVEL = 15;
/** The E-series does not publish its scale. */
const DEFAULT_MAX_LEVEL = 63;
const RAMP_STEP_MS = 30;
const WAKING_MS = 500;
const SPEAKER_CYCLE = ['A', 'B', 'AB'];

/** The sources behind a key of the remote control, where that is not just the one of the same name. */
const SOURCE_GROUPS: Readonly<Record<string, readonly string[]>> = {
  av: ['hdmi1', 'hdmi2', 'hdmi3', 'tv', 'av1', 'av2', 'av3', 'av4'],
  audio: ['audio1', 'audio2', 'audio3', 'ipod'],
};

/** What a simulated unit is doing, apart from its wire. */
export class Amplifier {
  power = true;
  source = 'disc';
  surround = 'surround';
  loudness = false;
  toneBypass = false;
  /** The outputs that are on: letters, or on a K8 the zones. */
  speakers: Set<string>;
  readonly levels: Map<string, number>;

  private awakeAt = -Infinity;
  private readonly ramps = new Map<string, Timer>();

  constructor(
    private readonly model: TaModel,
    private readonly clock: Clock,
    private readonly ramped: () => void,
  ) {
    this.levels = new Map(model.zones.map(({ id }) => [id, START_LEVEL]));
    this.speakers = new Set(model.variant === 'k8' ? this.levels.keys() : ['A']);
  }

  get isWaking(): boolean {
    return this.clock.now() < this.awakeAt;
  }

  get maxLevel(): number {
    return this.model.zones[0]?.volume?.max ?? DEFAULT_MAX_LEVEL;
  }

  /** Keys that it does not name, such as menus and playback, change nothing that the unit reports. */
  press(id: string, zone: string, value: string): void {
    const level = this.levels.get(zone) ?? 0;
    const actions: Record<string, () => unknown> = {
      powerOn: () => this.switchZone(zone, true),
      powerOff: () => this.switchZone(zone, false),
      powerToggle: () => this.switchSystem(!this.power),
      systemOn: () => this.switchSystem(true),
      systemOnOff: () => this.switchSystem(true),
      systemOff: () => this.switchSystem(false),
      volumeUp: () => this.setLevel(zone, level + 1),
      volumeDown: () => this.setLevel(zone, level - 1),
      volume: () => this.setLevel(zone, Number(value)),
      volumeRamp: () => this.ramp(zone, Number(value)),
      muteOn: () => this.switchSpeaker(zone, false),
      muteOff: () => this.switchSpeaker(zone, true),
      muteToggle: () => this.switchSpeaker(zone, !this.speakers.has(zone)),
      speakerOn: () => this.switchSpeaker(value, true),
      speakerOff: () => this.switchSpeaker(value, false),
      speakerToggle: () => this.switchSpeaker(value, !this.speakers.has(value)),
      speakersNext: () => this.cycleSpeakers(),
      allSpeakersOff: () => this.silence(),
      systemSpeakersOff: () => this.silence(),
      source: () => this.select(value),
      sourceDvd: () => this.select('disc'),
      sourceKey: () => this.selectInGroup(value),
      surround: () => (this.surround = value),
      loudnessOn: () => (this.loudness = true),
      loudnessOff: () => (this.loudness = false),
      loudnessToggle: () => (this.loudness = !this.loudness),
      toneBypassOn: () => (this.toneBypass = true),
      toneBypassOff: () => (this.toneBypass = false),
      toneBypassToggle: () => (this.toneBypass = !this.toneBypass),
    };
    actions[id]?.();
  }

  panel(zone: string, { power, mute, volumeNative, source }: PanelState): void {
    const spec = this.model.zones.find(({ id }) => id === zone);
    if (!spec) return;
    if (source !== undefined && spec.sources.some(({ id }) => id === source)) this.source = source;
    if (mute !== undefined && spec.properties.mute) this.switchSpeaker(zone, !mute);
    if (volumeNative !== undefined) this.setLevel(zone, Math.round(volumeNative));
    if (power === undefined || !spec.properties.power) return;
    if (power) this.switchSystem(true);
    this.switchZone(zone, power);
  }

  read(zone: string): PanelState {
    const { properties = {} } = this.model.zones.find(({ id }) => id === zone) ?? {};
    return {
      ...(properties.power && { power: this.power && (zone === MAIN_ZONE || this.speakers.has(zone)) }),
      ...(properties.mute && { mute: !this.speakers.has(zone) }),
      ...(properties.volume && { volumeNative: this.levels.get(zone) }),
      ...(properties.source && { source: this.source }),
    };
  }

  private switchSystem(on: boolean): void {
    if (on && !this.power) this.awakeAt = this.clock.now() + WAKING_MS;
    if (!on) for (const ramp of this.ramps.values()) ramp.cancel();
    this.power = on;
  }

  private switchZone(zone: string, on: boolean): void {
    if (zone === MAIN_ZONE) this.switchSystem(on);
    else this.switchSpeaker(zone, on);
  }

  private switchSpeaker(output: string, on: boolean): void {
    if (on) return void this.speakers.add(output);
    this.speakers.delete(output);
    this.ramps.get(output)?.cancel();
  }

  private silence(): void {
    for (const output of this.speakers) this.switchSpeaker(output, false);
  }

  private cycleSpeakers(): void {
    const cycle = this.model.variant === 'eSeries' ? [...SPEAKER_CYCLE, ''] : SPEAKER_CYCLE;
    this.speakers = new Set(following(cycle, [...this.speakers].sort().join('')));
  }

  private select(source: string): void {
    this.switchSystem(true);
    this.source = source;
  }

  private selectInGroup(name: string): void {
    const isMusicPlayer = name === 'scl' && this.model.variant === 'eSeries';
    this.select(isMusicPlayer ? 'disc' : following(SOURCE_GROUPS[name] ?? [name], this.source));
  }

  private setLevel(zone: string, level: number): void {
    this.ramps.get(zone)?.cancel();
    this.levels.set(zone, clamp(level, 0, this.maxLevel));
  }

  private ramp(zone: string, target: number): void {
    const level = this.levels.get(zone) ?? 0;
    this.ramps.get(zone)?.cancel();
    if (level === target) return;
    const step = () => {
      this.setLevel(zone, level + Math.sign(target - level));
      this.ramp(zone, target);
      this.ramped();
    };
    this.ramps.set(zone, this.clock.after(RAMP_STEP_MS, step));
  }
}
