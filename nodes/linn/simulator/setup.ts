import { HALF_STEP, INPUTS } from '../codec/codes';
import {
  findSetting,
  INPUT_SETTINGS,
  readValue,
  type Setting,
  type SettingValue,
  USER_SETTINGS,
  writeValue,
} from '../codec/settings';

type Values = Record<string, SettingValue>;

const input = (name: string, type: string): Values => ({
  name,
  type,
  volumeOffset: 0,
  balanceOffset: 0,
  unityGain: false,
});

function isAllowed({ value: schema, readOnly }: Setting, value: SettingValue): boolean {
  if (readOnly) return false;
  if (typeof value === 'boolean') return true;
  if (typeof value === 'string') return schema.enum?.includes(value) ?? /^[A-Z0-9 ]{1,8}$/.test(value);
  return value >= (schema.minimum ?? 0) && value <= (schema.maximum ?? 0) && value % HALF_STEP === 0;
}

/** The simulator's setup menus, as they leave the factory. Its methods give a final reply, or undefined to refuse. */
export class SimulatedSetup {
  readonly user: Values = {
    sleepDisplay: 'logo',
    sleepTime: '10s',
    firstInputSockets: 'balanced',
    startupSource: 'last',
    startupVolume: 'last',
    defaultVolume: 30,
    frontIr: true,
    remoteIr: 'none',
    volumeUnits: 'decimal',
    logo: 'linn',
  };

  readonly inputs = [
    input('CD', 'cd'),
    input('RECORDS', 'ph1'),
    input('RADIO', 'tun'),
    input('TAPE', 'tape1'),
    input('TV SOUND', 'aux'),
  ];

  /** The inputs that can be chosen. */
  get available(): number[] {
    return INPUTS.filter((number) => this.of(number, 'type') !== 'none');
  }

  of(number: number, setting: keyof typeof INPUT_SETTINGS): SettingValue | undefined {
    return this.inputs[number - 1]?.[setting];
  }

  obeyUser(text: string): string | undefined {
    return this.obey('USER', USER_SETTINGS, this.user, text);
  }

  obeyInput(text: string): string | undefined {
    const [, digit, rest = ''] = /^(\d) (.+)$/.exec(text) ?? [];
    const values = this.inputs[Number(digit) - 1];
    return values && this.obey(`INPUT ${digit}`, Object.values(INPUT_SETTINGS), values, rest);
  }

  private obey(head: string, settings: readonly Setting[], values: Values, text: string): string | undefined {
    const [setting, word = ''] = findSetting(settings, text) ?? [];
    if (!setting) return undefined;
    if (word === '?') return `${head} ${setting.words} ${writeValue(values[setting.id] ?? '')}`;
    const value = readValue(setting, word);
    if (value === undefined || !isAllowed(setting, value)) return undefined;
    values[setting.id] = value;
    return `${head} ${setting.replyWords ?? setting.setWords ?? setting.words} ${writeValue(value)}`;
  }
}
