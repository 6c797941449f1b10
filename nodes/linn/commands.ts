import { type Ceiling, type CommandSpec, type Schema, type Settings, unsupported } from '../../src/core/kit';
import {
  BAUD_RATES,
  DEFAULT_BAUD_RATE,
  HALF_STEP,
  inputOf,
  INPUTS,
  MAX_VOLUME,
  SOURCE_KINDS,
  sourceOf,
  ZONE,
} from './codec/codes';
import type { LinnFrame } from './codec/frames';
import * as requests from './codec/requests';
import { ASK, type Request, request } from './codec/requests';
import {
  INPUT_SETTINGS,
  LEVEL,
  NAME,
  type Setting,
  type SettingValue,
  USER_SETTINGS,
  writeValue,
} from './codec/settings';
import type { LinnLine } from './driver/exchange';
import { cannotFollow } from './driver/line-speed';
import type { Preamp } from './driver/preamp';

export interface Turn {
  preamp: Preamp;
  line: LinnLine;
  ceiling: Ceiling;
}

/** Gives the final reply, or undefined if the ceiling kept the command back. */
type Run<V> = (turn: Turn, value: V) => Promise<LinnFrame | undefined>;

export interface LinnCommand extends CommandSpec {
  /** `value` conforms to the command's schema, here and below. */
  run: Run<never>;
  /** Throws for what the device's settings rule out. */
  check?: (value: never, settings: Settings) => void;
}

type Details = Omit<LinnCommand, 'id' | 'label' | 'group' | 'run'>;
type Row = [id: string, label: string, run: Run<never>, details?: Details];

const SWITCH: Schema = { type: 'boolean' };
const INPUT: Schema = { type: 'integer', title: 'Input', minimum: 1, maximum: INPUTS.length };
const CHANGE: Schema = { type: 'integer', minimum: -MAX_VOLUME, maximum: MAX_VOLUME, examples: [-5] };
/** The true range is not known, and is left for the unit to hold. */
const BALANCE: Schema = { type: 'number', minimum: -100, maximum: 100, multipleOf: HALF_STEP, examples: [0] };

const text = (pattern: string, description: string, example: string): Schema => ({
  type: 'string',
  pattern,
  description,
  examples: [example],
});
const ECHO = text('^(?=.*\\S)(?!.*[$#&@])[ -~]{1,40}$', 'up to 40 ASCII characters without $, #, & or @', 'HELLO');
const COMMAND = text('^[A-Za-z]{1,20}$', "one of the unit's command words", 'VOL');
const CODE = text('^\\d{1,10}$', "Linn's service code, in digits", '12345678');

function sends<V>(make: (value: V) => Request): Run<V> {
  return ({ preamp, line }, value) => preamp.exchange.send(line, make(value));
}

const fixed = (command: Request) => sends(() => command);
const capitalised = (word: string) => word.charAt(0).toUpperCase() + word.slice(1);

function changes(property: string, value?: Schema, more?: Details): Details {
  return { zones: [ZONE.zone], affects: [property], ...(value && { value }), ...more };
}

function group(name: string, rows: Row[]): LinnCommand[] {
  return rows.map(([id, label, run, details]) => ({ id, label, group: name, run, ...details }));
}

function userRows(setting: Setting): Row[] {
  const { id, label, value } = setting;
  const set: Run<SettingValue> = ({ preamp, line, ceiling }, wanted) => preamp.store(line, setting, wanted, ceiling);
  return [
    [id, `Set ${label}`, set, { value }],
    [`get${capitalised(id)}`, `Ask for ${label}`, fixed(requests.userSetting(setting))],
  ];
}

/** The value has the input and one field more, named after the setting. */
function inputRows(setting: Setting): Row[] {
  const { id, label } = setting;
  const ask = sends((input: number) => requests.inputSetting(input, setting));
  const rows: Row[] = [[`getInput${capitalised(id)}`, `Ask for an input's ${label}`, ask, { value: INPUT }]];
  if (setting.readOnly) return rows;

  const field = id.endsWith('Offset') ? 'offset' : id;
  const value: Schema = {
    type: 'object',
    properties: { input: INPUT, [field]: { ...setting.value, title: capitalised(label) } },
    required: ['input', field],
    additionalProperties: false,
  };
  const set = sends((fields: Record<string, SettingValue>) =>
    requests.inputSetting(Number(fields.input), setting, fields[field]),
  );
  const details = { value, ...(id === 'volumeOffset' && { check: checkOffset }) };
  return [[`input${capitalised(id)}`, `Set an input's ${label}`, set, details], ...rows];
}

function checkOffset({ offset }: { offset: number }, { unsafe }: Settings): void {
  if (offset <= 0 || unsafe) return;
  throw unsupported(
    'An offset above 0 makes the input louder than its volume says. Send 0 or less, or turn on "unsafe" in the device.',
  );
}

function checkTransport(_baudRate: number, { transport }: Settings): void {
  if (transport === 'tcp') throw cannotFollow();
}

// prettier-ignore
export const buildCommands = (): LinnCommand[] => [
  ...group('Power', [
    ['powerOn', 'Leave standby', ({ preamp, line }) => preamp.setPower(line, true), changes('power', undefined, { wakes: true })],
    ['powerOff', 'Enter standby', ({ preamp, line }) => preamp.setPower(line, false), changes('power')],
    ['getPower', 'Ask whether it is on', fixed(ASK.power)],
  ]),
  ...group('Sound', [
    ['volume', 'Set the volume', ({ preamp, line }, level: number) => preamp.setVolume(line, level), changes('volume', LEVEL, { volume: 'level' })],
    ['volumeUp', 'Volume up by 1', fixed(requests.changeVolume(1)), changes('volume', undefined, { volume: 'up' })],
    ['volumeDown', 'Volume down by 1', fixed(requests.changeVolume(-1)), changes('volume', undefined, { volume: 'down' })],
    ['volumeBy', 'Change the volume by an amount', ({ preamp, line, ceiling }, change: number) => preamp.changeVolume(line, change, ceiling), changes('volume', CHANGE)],
    ['getVolume', 'Ask for the volume', fixed(ASK.volume)],
    ['muteOn', 'Mute', fixed(requests.setMute(true)), changes('mute')],
    ['muteOff', 'Unmute', fixed(requests.setMute(false)), changes('mute')],
    ['getMute', 'Ask whether it is muted', fixed(ASK.mute)],
    ['balance', 'Set the balance', sends(requests.setBalance), changes('balance', BALANCE)],
    ['balanceRight', 'Balance right by 1', fixed(requests.changeBalance(1)), changes('balance')],
    ['balanceLeft', 'Balance left by 1', fixed(requests.changeBalance(-1)), changes('balance')],
    ['balanceBy', 'Change the balance by an amount', sends(requests.changeBalance), changes('balance', CHANGE)],
    ['getBalance', 'Ask for the balance', fixed(ASK.balance)],
    ['stereo', 'Stereo (true) or mono (false)', sends(requests.setStereo), changes('stereo', SWITCH)],
    ['getStereo', 'Ask whether it is in stereo', fixed(ASK.stereo)],
  ]),
  ...group('Source', [
    ['source', 'Choose a source', ({ preamp, line }, id: string) => preamp.inputs.choose(line, inputOf(id)), changes('source', { type: 'string', enum: INPUTS.map(sourceOf) })],
    ['nextSource', 'Next source', ({ preamp, line }) => preamp.inputs.chooseNeighbour(line, 1), changes('source')],
    ['previousSource', 'Previous source', ({ preamp, line }) => preamp.inputs.chooseNeighbour(line, -1), changes('source')],
    ['sourceByType', 'Choose the next source of a type', ({ preamp, line }, kind: string) => preamp.inputs.chooseKind(line, kind), changes('source', { type: 'string', enum: Object.keys(SOURCE_KINDS) })],
    ['sourceByName', 'Choose a source by its name in the unit', ({ preamp, line }, name: string) => preamp.inputs.chooseName(line, name), changes('source', NAME)],
    ['getSource', 'Ask for the source', fixed(ASK.source)],
  ]),
  ...group('Setup', USER_SETTINGS.flatMap(userRows)),
  ...group('Input setup', Object.values(INPUT_SETTINGS).flatMap(inputRows)),
  ...group('Service', [
    ['displayTest', 'Test the display', sends((on: boolean) => request(`TEST ${writeValue(on)}`, 'displayTest')), { value: SWITCH }],
    ['pixelTest', 'Light every pixel', sends((on: boolean) => request(`TEST PIXELS ${writeValue(on)}`, 'pixelTest')), { value: SWITCH }],
    ['getSoftwareVersion', 'Ask for the software version', fixed(ASK.softwareVersion)],
    ['getHardwareVersion', 'Ask for the hardware version', fixed(request('VERSION HARDWARE', 'hardwareVersion'))],
    ['getChecksum', "Ask for the software's checksum", fixed(request('CHECKSUM', 'checksum', { slow: true }))],
    ['getPowerCounter', 'Ask how long it has had power', fixed(request('COUNTER POWER ?', 'powerCounter'))],
    ['resetPowerCounter', 'Reset the power counter', sends((code: string) => request(`COUNTER POWER ${code}`, 'powerCounter', { slow: true })), { value: CODE, unsafe: true }],
    ['factoryReset', 'Restore the factory settings', ({ preamp, line }) => preamp.speed.initialise(line), { unsafe: true }],
  ]),
  ...group('Serial port', [
    ['baudRate', 'Set the baud rate', ({ preamp, line }, rate: number) => preamp.speed.change(line, rate), { value: { type: 'integer', enum: BAUD_RATES, examples: [DEFAULT_BAUD_RATE] }, unsafe: true, check: checkTransport }],
    ['getBaudRate', 'Ask for the baud rate', fixed(ASK.baudRate)],
    ['clearBuffer', "Clear the unit's receive buffer", fixed(request('RESET', 'reset'))],
    ['echo', 'Have a text sent back', sends((words: string) => request(`ECHO ${words}`, 'echo')), { value: ECHO }],
    ['getStatus', 'Ask how the last command went', fixed(request('STATUS', 'status'))],
    ['help', 'Ask what a command takes', sends((word: string) => request(`? ${word.toUpperCase()}`, 'help')), { value: COMMAND }],
    ['listCommands', 'Ask for the list of commands', fixed(request('? ?', 'commandList'))],
  ]),
];
