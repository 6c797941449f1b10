import { clamp, type Clock } from '../../../src/core/kit';
import {
  BAUD_RATES,
  DEFAULT_BAUD_RATE,
  HALF_STEP,
  inputOf,
  MAX_BALANCE,
  MAX_VOLUME,
  SOURCE_KINDS,
} from '../codec/codes';
import { readNumber, readSwitch, writeValue } from '../codec/settings';
import { SimulatedSetup } from './setup';

const UNITY_LEVEL = 90;
const SWITCH_SYNTAX = '(?|Y|ON|N|OFF)';
const SHORT_KINDS = new Map([
  ['TUN', 'TUNER'],
  ['TAP', 'TAPE'],
]);

interface Task {
  /** What command help says of it. */
  syntax: string;
  /** Gives the final reply, or undefined for a parameter that the unit does not know. */
  run(unit: SimulatedPreamp, rest: string): string | undefined;
}

const only = (rest: string, reply: string) => (rest === '' ? reply : undefined);
const VERSIONS = new Map([
  ['SOFTWARE', 'VERSION SOFTWARE S1000103'],
  ['HARDWARE', 'VERSION HARDWARE PCAS100L2'],
]);

// prettier-ignore
export const TASKS: ReadonlyMap<string, Task> = new Map<string, Task>([
  ['BAUD', { syntax: '(?|int)', run: (unit, rest) => unit.baud(rest) }],
  ['RESET', { syntax: '', run: (_, rest) => only(rest, 'RESET') }],
  ['ECHO', { syntax: 'text', run: (_, rest) => `ECHO <${rest}>` }],
  ['STATUS', { syntax: '', run: (unit, rest) => only(rest, `STATUS ${unit.status}`) }],
  ['TEST', { syntax: '(PIXELS) (Y|ON|N|OFF)', run: (_, rest) => test(rest) }],
  ['VOL', { syntax: '(?|+|-|int|+int|-int|= (int|+int))', run: (unit, rest) => unit.changeVolume(rest) }],
  ['BAL', { syntax: '(?|+|-|int|+int|-int|= (int|+int|-int))', run: (unit, rest) => unit.changeBalance(rest) }],
  ['MUTE', { syntax: SWITCH_SYNTAX, run: (unit, rest) => unit.flip('MUTE', rest) }],
  ['STEREO', { syntax: SWITCH_SYNTAX, run: (unit, rest) => unit.flip('STEREO', rest) }],
  ['STANDBY', { syntax: SWITCH_SYNTAX, run: (unit, rest) => unit.flip('STANDBY', rest) }],
  ['LISTEN', { syntax: '(?|+|-|int|type|NAME name)', run: (unit, rest) => unit.listen(rest) }],
  ['USER', { syntax: 'option (?|value)', run: (unit, rest) => unit.setup.obeyUser(rest) }],
  ['INPUT', { syntax: 'int option (?|value)', run: (unit, rest) => unit.setup.obeyInput(rest) }],
  ['INIT', { syntax: '', run: (unit, rest) => (rest === '' ? unit.initialise() : undefined) }],
  ['VERSION', { syntax: '(SOFTWARE|HARDWARE)', run: (_, rest) => VERSIONS.get(rest) }],
  ['CHECKSUM', { syntax: '', run: (_, rest) => only(rest, 'CHECKSUM 5A3C') }],
  ['COUNTER', { syntax: 'POWER (?|code)', run: (unit, rest) => unit.counter(rest) }],
  ['?', { syntax: '(?|command)', run: (_, rest) => help(rest) }],
]);

function help(word: string): string | undefined {
  if (word === '?') return `? ${[...TASKS.keys()].filter((name) => name !== '?').join(' ')}`;
  const task = TASKS.get(word);
  return task && `? ${word} ${task.syntax}`.trim();
}

function test(rest: string): string | undefined {
  const isPixels = rest.startsWith('PIXELS ');
  const on = readSwitch(rest.replace('PIXELS ', ''));
  if (on === undefined) return undefined;
  return isPixels ? `TEST PIXELS ${writeValue(on)}` : `TEST ${on ? 'Y' : 'N'}`;
}

/** A bare number is a change, and only "=" sets. A change stops at the ends, and a setting beyond them is refused. */
function adjusted(value: number, text: string, min: number, max: number): number | undefined {
  if (text === '?') return value;
  const isAbsolute = text.startsWith('=');
  const digits = text.replace(/^=/, '').replaceAll(' ', '');
  const number = readNumber(!isAbsolute && /^[+-]$/.test(digits) ? `${digits}1` : digits);
  if (number === undefined || number % HALF_STEP !== 0) return undefined;
  if (!isAbsolute) return clamp(value + number, min, max);
  return number >= min && number <= max ? number : undefined;
}

/** What the simulator keeps, and what commands do to it. */
export class SimulatedPreamp {
  setup = new SimulatedSetup();
  readonly switches = { MUTE: false, STEREO: true, STANDBY: false };
  volume = 20;
  input = 1;
  /** The status code of the last command. */
  status = 0;

  private balance = 0;
  private baudRate = DEFAULT_BAUD_RATE;
  private poweredSince: number;

  constructor(private readonly clock: Clock) {
    this.poweredSince = clock.now() - 1000 * 3600 * 1000;
  }

  get level(): number {
    return this.setup.of(this.input, 'unityGain') ? UNITY_LEVEL : this.volume;
  }

  changeVolume(text: string): string | undefined {
    const volume = adjusted(this.volume, text, 0, MAX_VOLUME);
    if (volume === undefined) return undefined;
    if (!this.setup.of(this.input, 'unityGain')) this.volume = volume;
    return `VOL ${this.level.toFixed(1)}`;
  }

  changeBalance(text: string): string | undefined {
    const balance = adjusted(this.balance, text, -MAX_BALANCE, MAX_BALANCE);
    return balance === undefined ? undefined : `BAL ${(this.balance = balance)}`;
  }

  flip(name: keyof SimulatedPreamp['switches'], word: string): string | undefined {
    const on = word === '?' ? this.switches[name] : readSwitch(word);
    if (on === undefined) return undefined;
    if (name === 'STANDBY' && this.switches.STANDBY && !on) this.startUp();
    this.switches[name] = on;
    return `${name} ${writeValue(on)}`;
  }

  listen(text: string): string | undefined {
    const { available } = this.setup;
    if (text.startsWith('NAME ')) {
      const named = available.find((input) => `NAME ${String(this.setup.of(input, 'name'))}` === text);
      this.input = named ?? this.input;
      return `LISTEN ${named ? text : 'NAME UNKNOWN'}`;
    }
    // In the order in which a step up meets them.
    const onward = [...available.filter((n) => n > this.input), ...available.filter((n) => n <= this.input)];
    const kind = (SHORT_KINDS.get(text) ?? text).toLowerCase();
    let chosen: number | undefined;
    if (text === '+') chosen = onward[0];
    else if (text === '-') chosen = onward.findLast((input) => input !== this.input);
    else if (/^[1-5]$/.test(text)) chosen = available.find((input) => input === Number(text));
    else if (Object.hasOwn(SOURCE_KINDS, kind)) {
      chosen = onward.find((input) => SOURCE_KINDS[kind]?.includes(String(this.setup.of(input, 'type'))));
    } else if (text !== '?') return undefined;
    this.input = chosen ?? this.input;
    return `LISTEN ${this.input}`;
  }

  baud(text: string): string | undefined {
    const baudRate = text === '?' ? this.baudRate : BAUD_RATES.find((rate) => String(rate) === text);
    return baudRate === undefined ? undefined : `BAUD ${(this.baudRate = baudRate)}`;
  }

  /** Any code of eight digits resets it. */
  counter(text: string): string | undefined {
    if (/^POWER \d{8}$/.test(text)) this.poweredSince = this.clock.now();
    else if (text !== 'POWER ?') return undefined;
    const poweredMs = this.clock.now() - this.poweredSince;
    return `COUNTER POWER ${Math.floor(poweredMs / 86_400_000)}:${new Date(poweredMs).toISOString().slice(11, 19)}`;
  }

  initialise(): string {
    this.setup = new SimulatedSetup();
    this.baudRate = DEFAULT_BAUD_RATE;
    this.balance = 0;
    this.input = 1;
    this.volume = Number(this.setup.user.defaultVolume);
    Object.assign(this.switches, { MUTE: false, STEREO: true });
    return 'INIT';
  }

  private startUp(): void {
    const { startupSource, startupVolume, defaultVolume } = this.setup.user;
    if (startupSource !== 'last') this.listen(String(inputOf(String(startupSource))));
    if (startupVolume === 'default') this.volume = Number(defaultVolume);
  }
}
