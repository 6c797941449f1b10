import {
  type Access,
  type PresetSpec,
  type Properties,
  type SourceSpec,
  toHex,
  type ZoneSpec,
} from '../../../../src/core/kit';
import { TYPES } from '../codec/codes';
import { buildCommands } from '../commands';
import { flagNamesOf } from './layouts';
import { type HexModel, type HexSpec, type Keys, MAIN, REMOTE } from './model';
import { splitRowName } from './rows';
import { buildTables } from './tables';

const SOURCE_LABELS: Readonly<Record<string, string>> = {
  cd: 'CD',
  usb: 'USB',
  multi: 'Multi input',
  main: 'Follow main',
  hdradio: 'HD Radio',
};

const MODE_LABELS: Readonly<Record<string, string>> = {
  stereo: 'Stereo',
  dolby3Stereo: 'Dolby 3 Stereo',
  proLogic: 'Dolby Pro Logic',
  music1: 'Music 1',
  music2: 'Music 2',
  music3: 'Music 3',
  music4: 'Music 4',
  stereo5: '5-channel stereo',
  stereo7: '7-channel stereo',
  pl2Cinema: 'Pro Logic II Cinema',
  pl2Music: 'Pro Logic II Music',
  pl2Game: 'Pro Logic II Game',
  neo6Music: 'Neo:6 Music',
  neo6Cinema: 'Neo:6 Cinema',
};

/** The AM step is 9 or 10 kHz by region, which the unit does not tell. */
const PRESETS: PresetSpec = {
  numbers: { min: 1, max: 30 },
  step: true,
  store: true,
  bands: [
    { id: 'fm', min: 87.5, max: 108, step: 0.05 },
    { id: 'am', min: 520, max: 1710, step: 1 },
  ],
};

/** Shown for a moment when it changes. */
const PASSING: Access = { push: true };

const TONE_ACCESS: Access = { step: true, push: true };
/** Some models move by 2, and then stop beside an odd value. */
const TONE_STEP = 1;

export const modelIdOf = (spec: HexSpec) => `rotel-${spec.name.toLowerCase()}`;

export function buildModel(spec: HexSpec): HexModel {
  const { tables, levelTypes } = buildTables(spec);
  const remote = tables[REMOTE]?.keys ?? {};
  const canBeAsked = 'displayRefresh' in remote;
  // On the display whenever it is at rest.
  const standing: Access = canBeAsked ? { ask: true, push: true } : PASSING;
  const others = Array.from({ length: (spec.zones ?? 1) - 1 }, (_, index) => String(index + 2));
  const main = mainZone(spec, remote, standing);
  const harmlessKey = remote.displayRefresh ?? remote.time ?? remote.recordSelect ?? 0;
  return {
    id: modelIdOf(spec),
    brand: 'Rotel',
    name: spec.name,
    basis: spec.basis,
    line: { baudRate: spec.baudRate, framing: '8N1' },
    cable: 'Connect the serial port on the rear panel (often marked Computer I/O) with the cable made for the model.',
    silenceHint: canBeAsked ? 'Some Rotel units do not answer in standby, but still obey power on.' : undefined,
    zones: [main, ...others.map((id) => otherZone(spec, id, main, tables[id]?.keys))],
    ...(spec.modules && { tuners: Object.keys(spec.modules).map(sourceOf) }),
    properties: unitProperties(spec, remote, standing),
    commands: buildCommands({ spec, tables, levelTypes }),
    raw: { format: 'hex', example: toHex(Uint8Array.of(TYPES.remote, harmlessKey)) },
    spec,
    tables,
    levelTypes,
  };
}

function sourceOf(id: string): SourceSpec {
  const label = SOURCE_LABELS[id] ?? id.replace(/^./, (first) => first.toUpperCase()).replace(/\d$/, ' $&');
  return { id, label };
}

function valuesIn(keys: Keys, id: string): string[] {
  const rows = Object.keys(keys).map(splitRowName);
  return rows.flatMap(({ command, value }) => (command === id ? [String(value)] : []));
}

function sourcesIn(keys: Keys): SourceSpec[] {
  const ids = valuesIn(keys, 'source');
  // The parts of a table can leave a video input after these.
  const isLate = (id: string) => Number(['multi', 'usb', 'main'].includes(id));
  return ids.sort((a, b) => isLate(a) - isLate(b)).map(sourceOf);
}

const scaleTo = (max: number) => ({ min: 0, max, step: 1, unit: 'native' }) as const;

function mainZone(spec: HexSpec, remote: Keys, standing: Access): ZoneSpec {
  const { layout, topVolume, topTone, direct } = spec;
  const sources = sourcesIn(remote);
  const beside = layout.style === 'twoLines' ? standing : PASSING;
  const level: Access = topVolume === undefined ? {} : { ...(direct && { set: true }), ...beside };
  const tone = topTone !== undefined && { min: -topTone, max: topTone, step: TONE_STEP };
  const modes = valuesIn(remote, 'surround').map((id) => ({ id, label: MODE_LABELS[id] ?? id }));
  if (spec.stereoToggles) modes.push({ id: 'bypass', label: 'Bypass' });
  const sound = { ...(tone && { bass: tone, treble: tone }), ...(modes.length > 0 && { surround: { modes } }) };
  const isPlayer = layout.style === 'player';
  const isReceiver = 'tuneUp' in remote && 'source:tuner' in remote;
  return {
    id: MAIN,
    name: 'Main',
    properties: {
      power: 'powerOn' in remote ? { set: true, toggle: true, ...standing } : standing,
      ...('volumeUp' in remote && {
        volume: { step: true, ...level },
        mute: { toggle: true, ...level, ...(topVolume && standing) },
      }),
      ...(sources.length > 0 && { source: { set: true, ...standing } }),
      ...(tone && { bass: TONE_ACCESS, treble: TONE_ACCESS }),
      ...(modes.length > 0 && { surround: { set: true, ...beside }, format: PASSING }),
      ...(isPlayer && { playback: PASSING, track: PASSING, position: PASSING }),
    },
    ...(topVolume !== undefined && { volume: scaleTo(topVolume) }),
    sources,
    ...(Object.keys(sound).length > 0 && { sound }),
    ...('tuneUp' in remote && { presets: isReceiver ? { ...PRESETS, sources: ['tuner'] } : PRESETS }),
    ...(isPlayer && { playback: ['play', 'pause', 'stop', 'next', 'previous', 'forward', 'rewind'] }),
  };
}

/** Without a table of its own, a zone is reported and has no controls. */
function otherZone(spec: HexSpec, id: string, main: ZoneSpec, keys: Keys | undefined): ZoneSpec {
  const power: Access = flagNamesOf(spec.layout).includes(`zone${id}`) ? { ask: true, push: true } : PASSING;
  const top = spec.topZoneVolume ?? spec.topVolume;
  const zone = { id, name: `Zone ${id}`, ...(top !== undefined && { volume: scaleTo(top) }) };
  if (!keys) {
    const sources = [...main.sources.filter((source) => source.id !== 'multi'), sourceOf('main')];
    return { ...zone, properties: { power, volume: PASSING, mute: PASSING, source: PASSING }, sources };
  }
  return {
    ...zone,
    properties: {
      power: { set: true, toggle: true, ...power },
      volume: { set: true, step: true, push: true },
      mute: { set: true, toggle: true, push: true },
      source: { set: true, push: true },
    },
    sources: sourcesIn(keys),
    ...(main.presets && { presets: main.presets }),
  };
}

function unitProperties({ layout }: HexSpec, remote: Keys, standing: Access): Properties {
  const { style } = layout;
  const isTuner = style === 'tuner' || style === 'modules';
  return {
    display: standing,
    ...(layout.flags > 0 && { indicators: standing }),
    ...('recordSelect' in remote && { recordSource: PASSING }),
    ...('speakerAToggle' in remote && { speakers: standing }),
    ...('surround:stereo' in remote && { sampleRate: PASSING }),
    ...('tuneUp' in remote && { band: standing, frequency: standing, preset: standing }),
    ...(isTuner && { signal: standing, radioText: PASSING }),
    ...(style === 'modules' && { channel: standing }),
    ...(style === 'player' && { dimmer: PASSING }),
  };
}
