import { clamp, following, type PanelState, type Timer } from '../../../../src/core/kit';
import { MAIN, RECORD, REMOTE } from '../models/model';
import { findRow, type Row, rowName } from '../models/rows';
import { type AmplifierState, MODE_TEXTS, type Passing, sendDisplay, type ZoneState } from './amplifier-display';
import { captionOf, type Chassis, directionOf, type Machine, PASSING_MS, switched } from './machine';
import { Radio } from './radio';

const BLINK_MS = 500;
const START_LEVEL = 20;
/** For a knob that has no numbers. */
const KNOB_STEPS = 90;

/** The modes that each key goes through. */
const MODE_KEYS: Readonly<Record<string, readonly string[]>> = {
  surroundNext: Object.keys(MODE_TEXTS).filter((mode) => mode !== 'bypass'),
  dspModeNext: ['music1', 'music2', 'music3', 'music4'],
  proLogic: ['proLogic'],
  proLogicToggle: ['dolby3Stereo', 'proLogic'],
  neo6Toggle: ['neo6Music', 'neo6Cinema'],
};

/** A processor, a receiver or a preamplifier. Keys of type 10 go to the zone that the display shows. */
export class Amplifier implements Machine {
  private readonly state: AmplifierState;
  private passingTimer: Timer | undefined;
  private blinkTimer: Timer | undefined;

  constructor(private readonly chassis: Chassis) {
    const { model, clock } = chassis;
    const zoneTo = (top = KNOB_STEPS): ZoneState => ({
      power: true,
      mute: false,
      level: START_LEVEL,
      top,
      source: 'cd',
    });
    const main = zoneTo(model.spec.topVolume);
    const zones = new Map(model.zones.map(({ id, volume }) => [id, id === MAIN ? main : zoneTo(volume?.max)]));
    // A second zone that only the zone key reaches, and that the controller cannot see.
    if (zones.size === 1 && findRow(model, undefined, 'zoneSelect')) zones.set('2', { ...zoneTo(), power: false });
    this.state = {
      main,
      zones,
      radio: model.properties.frequency && new Radio(clock, () => this.showStation(), 2),
      recordSource: model.spec.layout.style === 'labels' ? 'off' : 'main',
      surround: 'stereo',
      bass: 0,
      treble: 0,
      speakers: new Set(['speakerA']),
      displayOff: false,
      blinkOn: true,
      passing: undefined,
    };
  }

  press({ table, command, value }: Row): void {
    const { state } = this;
    const shown = state.passing?.of ?? MAIN;
    const id = table !== REMOTE ? table : state.zones.has(shown) && value !== 'multi' ? shown : MAIN;
    const zone = state.zones.get(id) ?? state.main;
    const group = this.chassis.model.commands.find((spec) => spec.id === command)?.group;
    if (command === 'displayRefresh') this.refresh();
    else if (command === 'allZonesOff') this.allOff();
    else if (group === 'Power') this.setPower(id, zone, switched(command, zone.power));
    else if (group === 'Tuner' || group === 'Numbers') this.tunerKey(table, command, value);
    else if (command === 'source' && table === REMOTE && shown === RECORD) this.record(String(value));
    else if (group === 'Volume' || command === 'source') this.zoneKey(id, zone, command, value);
    else if (state.main.power) this.mainKey(command, value);
  }

  panel(id: string, { power, source, volumeNative, mute }: PanelState): void {
    const zone = this.state.zones.get(id);
    if (!zone) return;
    if (power !== undefined && power !== zone.power) this.setPower(id, zone, power);
    const sources = this.chassis.model.zones.find((spec) => spec.id === id)?.sources;
    if (sources?.some((spec) => spec.id === source)) this.zoneKey(id, zone, 'source', source);
    if (volumeNative !== undefined) this.zoneKey(id, zone, 'volume', clamp(Math.round(volumeNative), 0, zone.top));
    if (mute !== undefined) this.zoneKey(id, zone, mute ? 'muteOn' : 'muteOff');
  }

  read(id: string): PanelState {
    const zone = this.state.zones.get(id);
    return zone ? { power: zone.power, mute: zone.mute, volumeNative: zone.level, source: zone.source } : {};
  }

  private refresh(): void {
    if (this.isAwake || !this.chassis.has('silentInStandby')) this.send();
  }

  private get isAwake(): boolean {
    return [...this.state.zones.values()].some(({ power }) => power);
  }

  private setPower(id: string, zone: ZoneState, on: boolean): void {
    const { state } = this;
    if (on && !this.isAwake) this.chassis.woke();
    zone.power = on;
    zone.mute = false;
    if (id === MAIN && !on) state.displayOff = false;
    this.show(id, 'source');
    if (on && !this.chassis.has('sourcesOnly')) this.show(id, 'level');
  }

  private allOff(): void {
    for (const zone of this.state.zones.values()) zone.power = false;
    this.setPower(MAIN, this.state.main, false);
  }

  private zoneKey(id: string, zone: ZoneState, command: string, value?: string | number): void {
    if (!zone.power || (command === 'volume' && Number(value) > zone.top)) return;
    if (command === 'source') zone.source = String(value);
    else if (command.startsWith('mute')) zone.mute = switched(command, zone.mute);
    else {
      zone.level = command === 'volume' ? Number(value) : clamp(zone.level + directionOf(command), 0, zone.top);
      zone.mute = false;
    }
    const isUnmuted = command.startsWith('mute') && !zone.mute;
    if (command === 'source' || (isUnmuted && this.chassis.has('unmuteShowsSource'))) this.show(id, 'source');
    else if (this.showsLevel) this.show(id, 'level');
  }

  private get showsLevel(): boolean {
    return this.chassis.model.spec.topVolume !== undefined && !this.chassis.has('sourcesOnly');
  }

  private mainKey(command: string, value?: string | number): void {
    const { state } = this;
    const { stereoToggles, toneShowsFirst, topTone = 0 } = this.chassis.model.spec;
    const chosen = value === 'stereo' && stereoToggles ? ['stereo', 'bypass'] : [String(value)];
    const modes = command === 'surround' ? chosen : MODE_KEYS[command];
    if (modes) {
      state.surround = following(modes, state.surround);
      return this.show(MAIN, 'surround');
    }
    const tone = (['bass', 'treble'] as const).find((name) => command.startsWith(name));
    if (tone) {
      const change = toneShowsFirst && state.passing?.item !== tone ? 0 : 2 * directionOf(command);
      state[tone] = clamp(state[tone] + change, -topTone, topTone);
      return this.show(MAIN, tone);
    }
    switch (command) {
      case 'recordSource':
        return this.record(String(value));
      case 'recordSelect':
        return this.show(state.passing?.of === RECORD ? MAIN : RECORD, 'source');
      case 'zoneSelect':
        return this.show(following([...state.zones.keys()], state.passing?.of ?? MAIN), 'source');
      case 'toneSelect':
        return this.show(MAIN, state.passing?.item === 'bass' ? 'treble' : 'bass');
      case 'displayToggle':
        state.displayOff = !state.displayOff;
        return this.rest();
      case 'speakerAToggle':
      case 'speakerBToggle': {
        const pair = command.replace('Toggle', '');
        if (!state.speakers.delete(pair)) state.speakers.add(pair);
        return this.send();
      }
      default:
        return this.show(MAIN, { caption: captionOf(command) });
    }
  }

  private record(source: string): void {
    const { model } = this.chassis;
    const hasRecordKeys = model.commands.some(({ id }) => id === 'recordSource');
    if (hasRecordKeys && !findRow(model, undefined, rowName('recordSource', source))) return;
    this.state.recordSource = source;
    // The preamplifier always shows both sources.
    this.show(model.spec.layout.style === 'labels' ? MAIN : RECORD, 'source');
  }

  /** The zones that are hearing the tuner. */
  private listeners(): string[] {
    const { main, zones } = this.state;
    const hears = ({ power, source }: ZoneState) => power && (source === 'main' ? main.source : source) === 'tuner';
    return [...zones].filter(([, zone]) => hears(zone)).map(([id]) => id);
  }

  private tunerKey(table: string, command: string, value?: string | number): void {
    const listeners = this.listeners();
    if (table === REMOTE ? listeners.length === 0 : !listeners.includes(table)) return;
    this.state.radio?.press(command, value);
    this.showStation();
  }

  private showStation(): void {
    const [first] = this.listeners();
    if (first !== undefined) this.show(first, 'station');
  }

  private show(of: string, item: Passing['item']): void {
    this.state.passing = { of, item };
    this.state.blinkOn = true;
    this.passingTimer?.cancel();
    this.passingTimer = this.chassis.clock.after(PASSING_MS, () => this.rest());
    this.blinkTimer?.cancel();
    this.blinkTimer = undefined;
    this.send();
  }

  private rest(): void {
    this.passingTimer?.cancel();
    this.state.passing = undefined;
    this.send();
  }

  private send(): void {
    const { state, chassis } = this;
    sendDisplay(chassis, state);
    if (!state.main.mute || !this.showsLevel) return;
    this.blinkTimer ??= chassis.clock.after(BLINK_MS, () => {
      this.blinkTimer = undefined;
      state.blinkOn = !state.blinkOn;
      this.send();
    });
  }
}
