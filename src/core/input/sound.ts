import { badValue, show, unsupported } from '../errors';
import type { SoundDescription, SoundRange } from '../messages';
import { nearestLevel } from '../model/scale';
import { SOUND_SETTINGS, type SoundSetting, type SoundValue } from '../model/sound';
import { findByName } from './names';
import { isBlank, keyword, loose, parseBoolean, parseDecimal, unwrap } from './values';

export type SoundRequest = { kind: 'get' } | { kind: 'set'; value: SoundValue } | { kind: 'step'; direction: 1 | -1 };

const DIRECTIONS: Readonly<Record<string, 1 | -1>> = { up: 1, next: 1, down: -1, previous: -1 };

export function parseSetting(input: unknown): SoundSetting {
  const setting = SOUND_SETTINGS.find((name) => loose(name) === keyword(unwrap(input)));
  if (setting) return setting;
  const problem = isBlank(input)
    ? 'No setting was given, in the node or in msg.setting.'
    : `${show(input)} is not a sound setting.`;
  throw badValue(`${problem} Use one of: ${SOUND_SETTINGS.join(', ')}.`);
}

/** Reads what `hifi-sound` takes. A switch's toggle is a step. `owner` names the zone in errors. */
export function parseSound(
  setting: SoundSetting,
  input: unknown,
  sound: SoundDescription,
  owner: string,
): SoundRequest {
  const word = keyword(input);
  const spec = sound[setting];
  if (word === 'get') return { kind: 'get' };
  if (!spec) throw unsupported(`${owner} cannot set ${setting}. It has: ${Object.keys(sound).join(', ') || 'none'}.`);
  if (setting === 'toneBypass' || setting === 'loudness') {
    const value = parseBoolean(input);
    if (value !== undefined) return { kind: 'set', value };
    if (word === 'toggle') return { kind: 'step', direction: 1 };
    throw badValue(`The ${setting} must be true, false, on, off, toggle or get, not ${show(input)}.`);
  }
  const direction = Object.hasOwn(DIRECTIONS, word) ? DIRECTIONS[word] : undefined;
  if (direction) return { kind: 'step', direction };
  if (setting === 'surround') {
    const items = sound.surround?.modes ?? [];
    const mode = findByName(input, { kind: 'surround mode', owner, items, namesOf: ({ id, label }) => [id, label] });
    return { kind: 'set', value: mode.id };
  }
  const range = spec as SoundRange;
  const value = parseDecimal(input);
  if (value === undefined || value < range.min || value > range.max) {
    throw badValue(
      `The ${setting} must be a number from ${range.min} to ${range.max}, up, down or get, not ${show(input)}.`,
    );
  }
  return { kind: 'set', value: nearestLevel(range, value) };
}
