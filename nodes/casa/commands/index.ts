import type { CommandSpec } from '../../../src/core/kit';
import * as schemas from './schemas';
import { PREAMP_FIELDS } from '../codec/codes';
import { AGE, type Press } from '../codec/keys';

type Details = Omit<CommandSpec, 'id' | 'label' | 'group'>;

export interface CasaCommand extends CommandSpec {
  /** Set on a command that is one key and no more. */
  press?: Press;
}

type Row = [id: string, label: string, details?: Details & { press?: Press }];

const WHOLE_UNIT = { zones: undefined };

function group(name: string, rows: Row[]): CasaCommand[] {
  return rows.map(([id, label, details]) => ({ id, label, group: name, zones: 'all', ...details }));
}

export function buildCommands(topVolume: number): CasaCommand[] {
  return [
    ...group('Power', [
      ['powerOn', 'Zone on, with its last source', { affects: ['power'] }],
      ['powerOff', 'Zone off', { press: { key: 'zoneOff' }, affects: ['power'] }],
      ['powerToggle', 'On/Off key of a small keypad', { press: { key: 'onOff' }, affects: ['power'] }],
      ['allOff', 'All zones off', { ...WHOLE_UNIT, press: { key: 'allOff' }, affects: ['power'] }],
    ]),
    ...group('Volume', [
      ['volume', 'Set the volume', { value: schemas.volume(topVolume), volume: 'level' }],
      ['volumeUp', 'Volume up', { press: { key: 'volumeUp' }, volume: 'up' }],
      ['volumeDown', 'Volume down', { press: { key: 'volumeDown' }, volume: 'down' }],
      ['muteToggle', 'Toggle mute', { press: { key: 'mute' } }],
      [
        'localVolume',
        "Fix the local input's level",
        { value: schemas.localVolume(topVolume), affects: ['localVolume'] },
      ],
    ]),
    ...group('Sound', [
      ['bass', 'Set the bass', { value: schemas.tone('Bass'), affects: ['bass'] }],
      ['treble', 'Set the treble', { value: schemas.tone('Treble'), affects: ['treble'] }],
      ['balance', 'Set the balance', { value: schemas.tone('Balance'), affects: ['balance'] }],
      ['preamp', 'Set several values at once', { value: schemas.preamp(topVolume) }],
    ]),
    ...group('Source', [
      ['source', 'Select a source, and switch on', { value: schemas.source(), affects: ['source', 'power'] }],
      ['stop', 'Stop', { press: { key: 'stop' } }],
      ['previous', 'Previous track', { press: { key: 'previous' } }],
      ['next', 'Next track', { press: { key: 'next' } }],
      ['rewind', 'Rewind', { press: { key: 'rewind' } }],
      ['forward', 'Fast forward', { press: { key: 'forward' } }],
      ['favouriteStation', 'Favourite station', { press: { key: 'favouriteStation' } }],
      ['random', 'Random play', { press: { key: 'random' } }],
    ]),
    ...group('Keypad', [
      ['key', 'Any key: in a subzone, held or released', { value: schemas.key() }],
      ['casa', 'CASA key', { press: { key: 'casa' } }],
      ['timerMenu', 'CASA key held for 3 s: the timer', { press: { key: 'casa', age: AGE.long } }],
      ['clockMenu', 'CASA key held for 6 s: the clock', { press: { key: 'casa', age: AGE.veryLong } }],
      ['localPresent', 'Announce a local input', { press: { key: 'localPresent' } }],
      ['display', 'Write text to the keypad', { value: schemas.display(), affects: ['display', 'flashing'] }],
      ['refreshDisplay', 'Redraw the keypad', { press: { key: 'refreshDisplay' }, affects: ['display', 'flashing'] }],
    ]),
    ...group('Clock', [
      ['setTime', 'Set the time', { ...WHOLE_UNIT, value: schemas.time() }],
      ['setAlarm', 'Set the alarm', { value: schemas.alarm() }],
      ['getAlarm', 'Ask for the alarm'],
    ]),
    ...group('Status', [
      ['ping', 'Ask for the version', WHOLE_UNIT],
      ['status', "Ask for all of a zone's values"],
      ['query', "Ask for one of a zone's values", { value: { type: 'string', title: 'Value', enum: PREAMP_FIELDS } }],
    ]),
    ...group('Installation', [
      ['configureSource', 'Say what feeds an input', { ...WHOLE_UNIT, value: schemas.sourceConfig() }],
      ['getSourceConfig', 'Ask what feeds an input', { ...WHOLE_UNIT, value: schemas.sharedSource() }],
      ['peek', 'Report an internal link, or stop', { value: schemas.peek() }],
      ['cutLink', 'Cut an internal link', { value: schemas.link(), unsafe: true }],
      ['restoreLink', 'Restore an internal link', { value: schemas.link() }],
      ['preampHardware', 'Write to the preamplifier chips', { value: schemas.hardware(), unsafe: true }],
    ]),
  ];
}
