import type { CommandSpec, Schema } from '../../../src/core/kit';
import { type HexModel, MAIN, RECORD, REMOTE } from './models/model';
import { splitRowName } from './models/rows';

/** Every command's label, by group. A model has those that its tables have a row for. */
const LABELS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  Power: { powerOn: 'Power on', powerOff: 'Power off', powerToggle: 'Toggle power', allZonesOff: 'All zones off' },
  Volume: {
    volumeUp: 'Volume up',
    volumeDown: 'Volume down',
    volume: 'Set volume',
    muteOn: 'Mute on',
    muteOff: 'Mute off',
    muteToggle: 'Toggle mute',
  },
  Source: {
    source: 'Select source',
    sourceToggle: 'Toggle Sirius and HD Radio',
    recordSource: 'Select record source',
    recordSelect: 'Record key',
    digitalInputSelect: 'Next digital input',
    zoneSelect: 'Zone key',
    partyToggle: 'Toggle party mode',
  },
  Surround: {
    surround: 'Select surround mode',
    surroundNext: 'Next surround mode',
    dspModeNext: 'Next DSP music mode',
    proLogic: 'Pro Logic key',
    proLogicToggle: 'Toggle 3 Stereo and Pro Logic',
    neo6Toggle: 'Toggle Neo:6 music and cinema',
    panoramaToggle: 'Toggle panorama',
    dimensionUp: 'Dimension up',
    dimensionDown: 'Dimension down',
    centerWidthUp: 'Center width up',
    centerWidthDown: 'Center width down',
    dolbyExToggle: 'Toggle Dolby Digital EX',
    dynamicRange: 'Next dynamic range',
    cinemaEqToggle: 'Toggle cinema EQ',
    roomEqToggle: 'Toggle room EQ',
    centerTrim: 'Center trim',
    subwooferTrim: 'Subwoofer trim',
    surroundTrim: 'Surround trim',
  },
  Tone: {
    bassUp: 'Bass up',
    bassDown: 'Bass down',
    trebleUp: 'Treble up',
    trebleDown: 'Treble down',
    toneSelect: 'Tone key',
  },
  Speakers: { speakerAToggle: 'Toggle speakers A', speakerBToggle: 'Toggle speakers B' },
  Tuner: {
    tuneUp: 'Tune up',
    tuneDown: 'Tune down',
    presetUp: 'Preset up',
    presetDown: 'Preset down',
    frequencyUp: 'Frequency up',
    frequencyDown: 'Frequency down',
    band: 'Select band',
    bandToggle: 'Toggle band',
    tuningMode: 'Tuning mode',
    presetMode: 'Preset mode',
    tunePresetToggle: 'Toggle tuning and preset mode',
    frequencyDirect: 'Start frequency entry',
    memory: 'Start storing a preset',
    presetScan: 'Scan presets',
    autoTuning: 'Auto tuning',
    tunerDisplay: 'Next tuner display',
    monoToggle: 'Toggle FM mono',
    rdsPty: 'RDS programme type',
    rdsTp: 'RDS traffic programme',
    rdsTa: 'RDS traffic announcements',
    rdsAf: 'RDS alternative frequencies',
    attenuationToggle: 'Toggle antenna attenuation',
    bandwidthToggle: 'Toggle wide and narrow IF',
    antennaToggle: 'Toggle antenna A and B',
    digitalAnalogToggle: 'Toggle digital and analog',
    categoryUp: 'Category up',
    categoryDown: 'Category down',
    presetList: 'List presets',
    channelList: 'List channels',
    categoryList: 'List categories',
    siriusId: 'Show Sirius ID',
  },
  Playback: {
    play: 'Play',
    pause: 'Pause',
    stop: 'Stop',
    next: 'Next track',
    previous: 'Previous track',
    forward: 'Search forward',
    rewind: 'Search back',
    eject: 'Open or close the tray',
    random: 'Random play',
    repeat: 'Repeat',
    repeatAB: 'Repeat A to B',
    time: 'Next time display',
    program: 'Program',
    scan: 'Scan tracks',
    review: 'Review the program',
    clear: 'Clear',
  },
  Numbers: { digit: 'Number key', plusTen: 'Plus ten key' },
  Menu: {
    menu: 'Menu',
    enter: 'Enter',
    cursorUp: 'Cursor up',
    cursorDown: 'Cursor down',
    cursorLeft: 'Cursor left',
    cursorRight: 'Cursor right',
  },
  Labels: {
    label: 'Edit the label',
    characterEnter: 'Enter the character',
    characterNext: 'Next character',
    characterPrevious: 'Previous character',
  },
  Display: { displayToggle: 'Toggle the display', dimmerNext: 'Next brightness', displayRefresh: 'Read the display' },
};

/** The first pattern that fits a command's id gives the properties that it changes. */
const AFFECTS: readonly (readonly [RegExp, readonly string[]])[] = [
  [/^powerOn$/, ['power', 'mute']],
  [/^power|^allZonesOff$/, ['power']],
  [/^partyToggle$/, ['power', 'source']],
  [/^volume/, ['volume', 'mute']],
  [/^mute/, ['mute']],
  [/^source/, ['source']],
  [/^recordSource$/, ['recordSource']],
  [/^(surround|surroundNext|dspModeNext|proLogic|proLogicToggle|neo6Toggle)$/, ['surround']],
  [/^bass/, ['bass']],
  [/^treble/, ['treble']],
  [/^speaker/, ['speakers']],
  [/^(tune|preset|frequency)(Up|Down)$|^band(Toggle)?$|^(presetScan|autoTuning)$/, ['preset']],
  [/^(play|pause|stop|eject)$/, ['playback']],
  [/^(next|previous)$/, ['track']],
  [/^dimmerNext$/, ['dimmer']],
];

const VOLUME_KINDS: Readonly<Record<string, CommandSpec['volume']>> = {
  volumeUp: 'up',
  volumeDown: 'down',
  volume: 'level',
};

/** These belong to a zone even where only type 10 has them, so that naming another zone is an error. */
const OF_A_ZONE = /^(power|volume|mute|source$|surround$|bass|treble)/;

type Tables = Pick<HexModel, 'spec' | 'tables' | 'levelTypes'>;

export function buildCommands(model: Tables): CommandSpec[] {
  const found = new Map<string, { tables: Set<string>; values: Set<string | number> }>();
  for (const [table, { keys }] of Object.entries(model.tables)) {
    for (const { command, value } of Object.keys(keys).map(splitRowName)) {
      const entry = found.get(command) ?? { tables: new Set(), values: new Set() };
      found.set(command, entry);
      entry.tables.add(table);
      if (value !== undefined) entry.values.add(value);
    }
  }
  if (model.spec.direct) found.set('volume', { tables: new Set(Object.keys(model.levelTypes)), values: new Set() });

  return Object.entries(LABELS).flatMap(([group, labels]) =>
    Object.entries(labels).flatMap(([id, label]) => {
      const entry = found.get(id);
      if (!entry) return [];
      const value = schemaOf(model, id, [...entry.values]);
      return [{ id, label, group, ...targetsOf(model, id, entry.tables), ...(value && { value }), ...effectsOf(id) }];
    }),
  );
}

function targetsOf({ spec }: Tables, id: string, tables: ReadonlySet<string>): Partial<CommandSpec> {
  const own = [...tables].filter((table) => table !== REMOTE && table !== RECORD);
  if (spec.modules) return own.length > 0 ? { tuners: own, remoteKey: true } : {};
  if (!tables.has(REMOTE)) return own.length > 0 ? { zones: own } : {};
  if (own.length === 0 && !OF_A_ZONE.test(id)) return {};
  return { zones: [...new Set([MAIN, ...own])], remoteKey: true };
}

function schemaOf({ spec }: Tables, id: string, values: readonly (string | number)[]): Schema | undefined {
  if (id === 'volume') return { type: 'integer', minimum: 0, maximum: spec.topVolume };
  if (id === 'digit') return { type: 'integer', minimum: 0, maximum: 9 };
  return values.length > 0 ? { type: 'string', enum: values } : undefined;
}

function effectsOf(id: string): Partial<CommandSpec> {
  const affects = id === 'digit' ? ['preset', 'track'] : AFFECTS.find(([pattern]) => pattern.test(id))?.[1];
  return {
    ...(affects && { affects }),
    ...(VOLUME_KINDS[id] && { volume: VOLUME_KINDS[id] }),
    ...((id === 'powerOn' || id === 'powerToggle') && { wakes: true }),
  };
}
