import { clamp, type Clock, following, type PanelState, type Timer } from '../../../src/core/kit';
import { MAIN_ZONE, type TaModel } from '../models/common';

const START_LEVEL = 15;
/** The E-series does not publish its scale. */
const DEFAULT_MAX_LEVEL = 63;
const RAMP_STEP_MS = 30;
const WAKING_MS = 500;
const SLOW_WAKING_MS = 5000;
const COARSE_STEP = 100 / 80;
const LINKED_ZONE = '2';
const FIXED_ZONE = '3';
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

  /** A K8 that rounds has levels between the whole numbers. */
  private readonly levels: Map<string, number>;
  private readonly step: number;
  private awakeAt = -Infinity;
  private readonly ramps = new Map<string, Timer>();

  constructor(
    private readonly model: TaModel,
    private readonly clock: Clock,
    private readonly quirks: ReadonlySet<string>,
    private readonly ramped: () => void,
  ) {
    this.step = quirks.has('rounds') ? COARSE_STEP : 1;
    this.levels = new Map(model.zones.map(({ id }) => [id, START_LEVEL]));
    this.speakers = new Set(model.variant === 'k8' ? this.levels.keys() : ['A']);
  }

  get isWaking(): boolean {
    return this.clock.now() < this.awakeAt;
  }

  get maxLevel(): number {
    return this.model.zones[0]?.volume?.max ?? DEFAULT_MAX_LEVEL;
  }

  get reportedLevels(): number[] {
    return this.model.zones.map(({ id }) => this.wholeLevel(this.reportedBy(id)));
  }

  /** Keys that it does not name, such as menus and playback, change nothing that the unit reports. */
  press(id: string, zone: string, value: string): void {
    if (id.startsWith('volume')) return this.changeLevel(id, zone, Number(value));
    const actions: Record<string, () => unknown> = {
      powerOn: () => this.switchZone(zone, true),
      powerOff: () => this.switchZone(zone, false),
      powerToggle: () => this.switchSystem(!this.power),
      systemOn: () => this.switchSystem(true),
      systemOnOff: () => this.switchSystem(true),
      systemOff: () => this.switchSystem(false),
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
    if (volumeNative !== undefined) this.setLevel(this.reportedBy(zone), volumeNative);
    if (power === undefined || !spec.properties.power) return;
    if (power) this.switchSystem(true);
    this.switchZone(zone, power);
  }

  read(zone: string): PanelState {
    const { properties = {} } = this.model.zones.find(({ id }) => id === zone) ?? {};
    return {
      ...(properties.power && { power: this.power && (zone === MAIN_ZONE || this.speakers.has(zone)) }),
      ...(properties.mute && { mute: !this.speakers.has(zone) }),
      ...(properties.volume && { volumeNative: this.wholeLevel(this.playedBy(zone)) }),
      ...(properties.source && { source: this.source }),
    };
  }

  private switchSystem(on: boolean): void {
    const isSlow = this.quirks.has('busy') || this.quirks.has('busy-with-status');
    if (on && !this.power) this.awakeAt = this.clock.now() + (isSlow ? SLOW_WAKING_MS : WAKING_MS);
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

  /** The zone whose level is heard in this one. */
  private playedBy(zone: string): string {
    return zone === LINKED_ZONE && [...this.quirks].some((name) => name.startsWith('linked')) ? MAIN_ZONE : zone;
  }

  private reportedBy(zone: string): string {
    return this.quirks.has('linked') ? this.playedBy(zone) : zone;
  }

  private wholeLevel(zone: string): number {
    return Math.round(this.levels.get(zone) ?? 0);
  }

  private nearestStep(level: number): number {
    return clamp(Math.round(level / this.step) * this.step, 0, this.maxLevel);
  }

  private changeLevel(id: string, addressed: string, target: number): void {
    if (addressed === FIXED_ZONE && this.quirks.has('fixed')) return;
    const zone = this.playedBy(addressed);
    if (id === 'volume') return this.setLevel(zone, target);
    if (id === 'volumeRamp') return this.ramp(zone, this.nearestStep(target));
    if (zone !== addressed && this.quirks.has('linked-without-keys')) return;
    this.setLevel(zone, (this.levels.get(zone) ?? 0) + (id === 'volumeUp' ? this.step : -this.step));
  }

  private setLevel(zone: string, level: number): void {
    this.ramps.get(zone)?.cancel();
    this.levels.set(zone, this.nearestStep(level));
  }

  private ramp(zone: string, target: number): void {
    const level = this.levels.get(zone) ?? 0;
    this.ramps.get(zone)?.cancel();
    if (level === target) return;
    const step = () => {
      this.setLevel(zone, level + this.step * Math.sign(target - level));
      this.ramp(zone, target);
      this.ramped();
    };
    this.ramps.set(zone, this.clock.after(RAMP_STEP_MS, step));
  }
}
