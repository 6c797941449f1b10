import {
  type Access,
  type CommandSpec,
  type Options,
  type OptionSpec,
  PLAYBACK_ACTIONS,
  type Properties,
  type ZoneSpec,
} from '../../../../src/core/kit';
import { BANDS, PRESETS, SOURCES, SURROUND_MODES, TOP_TONE } from '../codec/codes';
import { hasCommand } from '../codec/encode';
import type { Dialect } from '../codec/frames';
import { COMMAND_IDS, type CommandId, ROWS } from '../commands';
import { type AsciiModel, DEFAULT_BAUD_RATE, dialectsOf, MAIN_ZONE, type Unit } from './unit';

// prettier-ignore
const OF_ZONE = [
  'power', 'mute', 'volume', 'source', 'bass', 'treble', 'balance', 'toneBypass', 'surround',
  'playback', 'track', 'random', 'repeat',
];
const OF_UNIT = ['speakers', 'dimmer', 'display', 'preset'];
const PUSHED: Access = { push: true };

const NETWORK_HINT =
  'A Rotel in standby stays on the network only in Quick power mode. Its port is 9590 or 9596, depending on its firmware.';

const DIALECT_OPTION: OptionSpec = {
  title: 'Dialect',
  description: 'Older firmware speaks 1 and newer 2. With auto, the unit is asked.',
  enum: ['auto', 1, 2],
  default: 'auto',
};

const VOLUME_KINDS: Partial<Record<CommandId, CommandSpec['volume']>> = {
  volumeUp: 'up',
  volumeDown: 'down',
  volume: 'level',
};

/** Whether the unit reports a change of this by itself. */
export function isPushed(report: string, dialect: Dialect): boolean {
  return report !== 'preset' && !(report === 'playback' && dialect === 1);
}

/** What the commands can do with a property. Empty if none of them is about it. */
function accessTo(report: string, ids: readonly CommandId[], dialects: readonly Dialect[]): [string, Access][] {
  const rows = ids.map((id) => ROWS[id]).filter((row) => row.report === report);
  // The transport keys of an amplifier go to a player of which it says nothing.
  if (rows.every((row) => row.group === 'Playback')) return [];
  const access = {
    set: rows.some(({ effect }) => effect === 'value' || typeof effect === 'object'),
    toggle: rows.some(({ effect }) => effect === 'toggle'),
    step: rows.some(({ effect }) => effect === 'up'),
    ask: rows.some((row) => row.query),
    push: dialects.every((dialect) => isPushed(report, dialect)),
  };
  return [[report, access]];
}

function commandOf(unit: Unit, id: CommandId, dialects: readonly Dialect[]): CommandSpec {
  const { label, group, value, report, query, zoned, unsafe, wakes } = ROWS[id];
  const having = dialects.filter((dialect) => hasCommand(unit, dialect, id));
  return {
    id,
    label: having.length < dialects.length ? `${label} (${having[0] === 1 ? 'older' : 'newer'} firmware)` : label,
    group,
    value: value?.(unit),
    zones: zoned && unit.zones ? 'all' : undefined,
    // With updates off, dialect 2 does not report the knob, which the ceiling relies on.
    unsafe: unsafe || (id === 'displayUpdate' && dialects.includes(2)),
    volume: VOLUME_KINDS[id],
    affects: report && !query ? [report] : undefined,
    wakes,
  };
}

function soundOf({ topBalance = 0, surroundModes = [] }: Unit, properties: Properties): ZoneSpec['sound'] {
  const range = (top: number) => ({ min: -top, max: top, step: 1 });
  const modes = surroundModes.map((id) => ({ id, label: SURROUND_MODES[id].label }));
  const all = {
    bass: range(TOP_TONE),
    treble: range(TOP_TONE),
    balance: range(topBalance),
    toneBypass: {},
    surround: { modes },
  };
  const offered = Object.entries(all).filter(([setting]) => properties[setting]?.set);
  return offered.length > 0 ? Object.fromEntries(offered) : undefined;
}

function zonesOf(unit: Unit, ids: readonly CommandId[], properties: Properties): ZoneSpec[] {
  const { zones = 1, topVolume, sources = [] } = unit;
  const shared = {
    volume: topVolume === undefined ? undefined : ({ min: 0, max: topVolume, step: 1, unit: 'native' } as const),
    sources: sources.map((id) => ({ id, label: SOURCES[id] })),
    sound: soundOf(unit, properties),
    presets: ids.includes('preset')
      ? { numbers: PRESETS, step: true, sources: sources.filter((id) => BANDS.includes(id)) }
      : undefined,
    playback: PLAYBACK_ACTIONS.filter((action) => ids.some((id) => id === action)),
  };
  // There is one power switch. The other zones show it, so that switching one room off never silences the rest.
  const following = { ...properties, power: { ask: true, push: true } };
  return Array.from({ length: zones }, (_, index) => {
    const id = String(index + 1);
    const name = zones === 1 ? 'Main' : `Zone ${id}`;
    return { id, name, ...shared, properties: id === MAIN_ZONE ? properties : following };
  });
}

export function describeUnit(unit: Unit, options: Options): AsciiModel {
  const dialects = dialectsOf(unit, options);
  // The dialect is known only once the unit answers, so the commands of either are listed.
  const ids = COMMAND_IDS.filter((id) => dialects.some((dialect) => hasCommand(unit, dialect, id)));
  const table = (reports: readonly string[]): Record<string, Access> =>
    Object.fromEntries(reports.flatMap((name) => accessTo(name, ids, dialects)));

  const ofZone = table(unit.zones ? [...OF_ZONE, 'sampleRate'] : OF_ZONE);
  const ofUnit = table(unit.zones ? OF_UNIT : [...OF_UNIT, 'sampleRate']);
  if (ofZone.track) Object.assign(ofZone, { title: PUSHED, album: PUSHED });
  if (unit.mayUseDecibels) ofZone.volumeDb = PUSHED;
  if (ofUnit.preset) ofUnit.band = { ask: true, push: true };
  if (ofUnit.preset && dialects.includes(2)) Object.assign(ofUnit, { radioText: PUSHED, station: PUSHED });

  const { id, name, basis = 'field', baudRate = DEFAULT_BAUD_RATE, tcpPort } = unit;
  const network = tcpPort ? `, or the network port (TCP ${tcpPort})` : '';
  return {
    id,
    brand: 'Rotel',
    name,
    basis,
    line: { baudRate, framing: '8N1' },
    tcpPort,
    cable: [`Use the RS232 socket on the rear panel${network}.`, unit.cableNote].filter(Boolean).join(' '),
    silenceHint: tcpPort ? NETWORK_HINT : undefined,
    offlineHint: tcpPort ? NETWORK_HINT : undefined,
    zones: zonesOf(unit, ids, ofZone),
    properties: ofUnit,
    commands: ids.map((command) => commandOf(unit, command, dialects)),
    raw: { format: 'text', example: dialects[0] === 1 ? 'get_current_power' : 'power?' },
    options: unit.dialects.length > 1 ? { dialect: DIALECT_OPTION } : undefined,
    unit,
  };
}
