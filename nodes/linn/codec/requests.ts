import { badValue, show } from '../../../src/core/kit';
import { MAX_LINE_LENGTH, sourceOf } from './codes';
import type { Reply } from './frames';
import { type Setting, type SettingValue, writeValue } from './settings';

type Fields = Readonly<Record<string, unknown>>;

export interface Request {
  /** What goes between the dollar signs. */
  text: string;
  /** The fields by which its final reply is known. */
  subject: Fields & { type?: Reply['type'] };
  /** The further fields of that reply if the unit has done as it was told. */
  expected?: Fields;
  /** Any other result is a refusal. */
  strict?: boolean;
  slow?: boolean;
  /** The unit may ignore it, so silence is no sign of a dead link. */
  optional?: boolean;
}

export const request = (text: string, type: Reply['type'], more?: Partial<Request>): Request => ({
  text,
  subject: { type },
  ...more,
});

export const ASK = {
  power: request('STANDBY ?', 'power'),
  volume: request('VOL ?', 'volume'),
  mute: request('MUTE ?', 'mute'),
  source: request('LISTEN ?', 'source'),
  balance: request('BAL ?', 'balance'),
  stereo: request('STEREO ?', 'stereo'),
  baudRate: request('BAUD ?', 'baudRate'),
  softwareVersion: request('VERSION SOFTWARE', 'softwareVersion'),
};

const signed = (change: number) => (change < 0 ? String(change) : `+${change}`);
const definite = (expected: Fields, slow = false) => ({ expected, strict: true, slow });

// Without its "=", a number is a change.
export const setVolume = (volume: number) => request(`VOL = ${volume}`, 'volume', { expected: { volume } });
export const setBalance = (balance: number) => request(`BAL = ${balance}`, 'balance', { expected: { balance } });
export const changeVolume = (change: number) => request(`VOL ${signed(change)}`, 'volume');
export const changeBalance = (change: number) => request(`BAL ${signed(change)}`, 'balance');

export const setPower = (power: boolean) =>
  request(`STANDBY ${writeValue(!power)}`, 'power', definite({ power }, true));
export const setMute = (mute: boolean) => request(`MUTE ${writeValue(mute)}`, 'mute', definite({ mute }));
export const setStereo = (stereo: boolean) => request(`STEREO ${writeValue(stereo)}`, 'stereo', definite({ stereo }));

export const listenTo = (input: number) =>
  request(`LISTEN ${input}`, 'source', definite({ source: sourceOf(input) }, true));
export const listenToNeighbour = (direction: 1 | -1) =>
  request(`LISTEN ${direction > 0 ? '+' : '-'}`, 'source', { slow: true });
export const listenToKind = (kind: string) => request(`LISTEN ${kind.toUpperCase()}`, 'source', { slow: true });
export const listenToName = (name: string) => request(`LISTEN NAME ${name}`, 'namedSource', { slow: true });

export const setBaudRate = (baudRate: number) => request(`BAUD ${baudRate}`, 'baudRate', { expected: { baudRate } });
export const INIT = request('INIT', 'init', { slow: true });

/** Without a value it asks. */
export function userSetting(setting: Setting, value?: SettingValue): Request {
  return settingRequest('USER', { type: 'setting', setting: setting.id }, setting, value);
}

export function inputSetting(input: number, setting: Setting, value?: SettingValue): Request {
  return settingRequest(`INPUT ${input}`, { type: 'inputSetting', input, setting: setting.id }, setting, value);
}

function settingRequest(head: string, subject: Request['subject'], setting: Setting, value?: SettingValue): Request {
  if (value === undefined) return { text: `${head} ${setting.words} ?`, subject };
  const word = writeValue(value);
  const expected = { value: typeof value === 'string' && !setting.value.enum ? word : value };
  return { text: `${head} ${setting.setWords ?? setting.words} ${word}`, subject, expected, slow: true };
}

export function raw(body: Buffer): Request {
  const text = body.toString();
  if (/[^ -~]|[$#&@]/.test(text) || text.length > MAX_LINE_LENGTH / 2) {
    const form = `up to ${MAX_LINE_LENGTH / 2} ASCII characters on one line, without $, #, & or @`;
    throw badValue(`The value of raw must be ${form}, like "VOL ?", not ${show(text)}. The dollar signs are added.`);
  }
  return { text, subject: {}, slow: true };
}
