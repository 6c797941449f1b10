import type { Schema } from '../../../src/core/kit';
import {
  DISPLAY_LENGTH,
  LETTERS,
  LINKS,
  LOCAL_VOLUME,
  SHARED_SOURCES,
  SOURCES,
  TONE_LIMIT,
  ZONES,
} from '../codec/codes';
import { AGE, KEYS } from '../codec/keys';
import { GAINS, STEP_DB, TONE_STEP_DB } from '../codec/tda7318';
import { HOUR_AND_MINUTE } from '../codec/time';

function integer(title: string, minimum: number, maximum: number): Schema {
  return { type: 'integer', title, minimum, maximum };
}
const choice = (title: string, choices: readonly string[]): Schema => ({ type: 'string', title, enum: choices });
const flag = (title: string): Schema => ({ type: 'boolean', title });

function object(properties: Record<string, Schema>, more: Schema): Schema {
  return { type: 'object', properties, additionalProperties: false, ...more };
}

export const source = () => choice('Source', SOURCES);
export const sharedSource = () => choice('Source', SHARED_SOURCES);
export const link = () => choice('Link', LINKS);
export const tone = (title: string) => integer(title, -TONE_LIMIT, TONE_LIMIT);
export const volume = (topVolume: number) => integer('Volume', 0, topVolume);

export function localVolume(topVolume: number): Schema {
  const { min, max, step } = LOCAL_VOLUME;
  const top = Math.min(max, topVolume - (topVolume % step));
  const description = `A fixed level from ${min} to ${top}, rounded to a multiple of ${step}, or 0 to follow the volume keys.`;
  return { ...integer('Local input level', 0, top), description };
}

export function preamp(topVolume: number): Schema {
  const fields = {
    volume: volume(topVolume),
    source: source(),
    balance: tone('Balance'),
    bass: tone('Bass'),
    treble: tone('Treble'),
    localVolume: localVolume(topVolume),
  };
  return object(fields, { minProperties: 1, examples: [{ volume: 10, bass: -3 }] });
}

export function key(): Schema {
  const name = choice('Key', KEYS);
  const fields = {
    key: name,
    subzone: choice('Subzone', LETTERS),
    age: { ...integer('Age', AGE.released, AGE.max), description: 'How long it has been held, at about 20 a second.' },
    long: flag('Long press'),
    released: flag('Released'),
  };
  return { anyOf: [name, object(fields, { required: ['key'] })], examples: [{ key: 'next', subzone: 'B' }, 'stop'] };
}

export function display(): Schema {
  const text: Schema = {
    type: 'string',
    title: 'Text',
    maxLength: DISPLAY_LENGTH,
    pattern: '^[ -~]*$',
    description: 'printable ASCII text',
    examples: ['DINNER'],
  };
  const positions: Schema = { type: 'array', items: integer('Position', 1, DISPLAY_LENGTH), maxItems: DISPLAY_LENGTH };
  const flashing = { title: 'Flashing', anyOf: [flag('All'), positions] };
  return {
    anyOf: [text, object({ text, flashing }, { required: ['text'] })],
    examples: ['DINNER', { text: 'DOOR', flashing: true }],
  };
}

export function hardware(): Schema {
  const level = (title: string, minimum: number, maximum: number, multipleOf: number) =>
    ({ type: 'number', title: `${title} (dB)`, minimum, maximum, multipleOf }) as const;
  const speaker = (title: string): Schema => ({
    title: `${title} (dB)`,
    anyOf: [level(title, -37.5, 0, STEP_DB), choice(title, ['mute'])],
  });
  const fields = {
    zone: choice('Another zone', [...LETTERS, ...ZONES]),
    local: flag("The local input's chip"),
    volume: level('Volume', -78.75, 0, STEP_DB),
    input: integer('Input', 0, 3),
    gain: { type: 'number', title: 'Input gain (dB)', enum: GAINS.toReversed() } as const,
    bass: level('Bass', -14, 14, TONE_STEP_DB),
    treble: level('Treble', -14, 14, TONE_STEP_DB),
    leftFront: speaker('Left front'),
    rightFront: speaker('Right front'),
    leftRear: speaker('Left rear'),
    rightRear: speaker('Right rear'),
  };
  const chip = object(fields, { minProperties: 1 });
  return {
    anyOf: [chip, { type: 'array', items: chip, minItems: 1, maxItems: 7 }],
    examples: [{ volume: -60, bass: 2 }, LETTERS.slice(0, 2).map((zone) => ({ zone, volume: -60 }))],
  };
}

export function sourceConfig(): Schema {
  const fields = {
    source: sharedSource(),
    globalId: integer('Global id', 0, 15),
    casaId: integer('Casa id', 0, 0xffff),
  };
  return object(fields, { required: Object.keys(fields), examples: [{ source: 'tuner', globalId: 2, casaId: 1 }] });
}

export function time(): Schema {
  const text: Schema = {
    type: 'string',
    title: 'Time',
    pattern: `^(${HOUR_AND_MINUTE}(:[0-5]\\d)?|\\d{4}-\\d\\d-\\d\\d[T ]\\d\\d:\\d\\d(:\\d\\d(\\.\\d+)?)?(Z|[+-]\\d\\d:?\\d\\d)?)$`,
    description: 'a Date, an ISO date with a time, or a 24-hour time',
    examples: ['15:37:25'],
  };
  // A smaller number is more likely seconds, or 1537 for 15:37, than a moment before 1973.
  const timestamp: Schema = { type: 'number', title: 'Timestamp (ms)', minimum: 1e11 };
  return { anyOf: [text, timestamp], examples: ['15:37:25'] };
}

export function alarm(): Schema {
  const at = (title: string): Schema => ({
    type: 'string',
    title,
    pattern: `^${HOUR_AND_MINUTE}$`,
    description: 'a 24-hour time',
    examples: ['07:30'],
  });
  const fields = {
    onTime: at('On at'),
    offTime: at('Off at'),
    source: sharedSource(),
    onEnabled: flag('Switch on'),
    offEnabled: flag('Switch off'),
    showClock: flag('Show the clock'),
  };
  return object(fields, { minProperties: 1, examples: [{ onTime: '07:30', source: 'tuner', onEnabled: true }] });
}

export function peek(): Schema {
  const fields = { link: link(), enabled: { ...flag('Report it'), default: true } };
  return object(fields, { required: ['link'], examples: [{ link: 'preamp', enabled: true }] });
}
