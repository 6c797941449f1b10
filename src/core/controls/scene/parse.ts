import { badValue, HifiError, show } from '../../errors';
import { UnknownName } from '../../input/names';
import { parsePreset } from '../../input/preset';
import { parseSound } from '../../input/sound';
import { isRecord, rejectOtherKeys, unwrap } from '../../input/values';
import { levelOf, parseVolume, type VolumeUnit } from '../../input/volume';
import type { Scene } from '../../model/scene';
import { isSoundSetting, SOUND_SETTINGS } from '../../model/sound';
import { parseSource } from '../source';
import { parseSwitch, type Switch } from '../switches';
import type { ZoneContext } from '../turn';
import { requireCeiling, topOf } from '../volume/ceiling';
import { scaleOf } from '../volume/volume';

const PARTS = ['power', 'source', 'volume', 'mute', 'preset', ...SOUND_SETTINGS] as const;

/** Says which part of a scene an error belongs to. */
export function inScene(part: string, error: unknown): unknown {
  if (!(error instanceof HifiError)) return error;
  const message = `The scene failed at ${part}. ${error.message}`;
  return error instanceof UnknownName ? new UnknownName(message, error.given) : new HifiError(error.code, message);
}

/** Checks the whole scene, so that a bad part sends nothing. */
export function parseScene(context: ZoneContext, input: unknown, unit: VolumeUnit): Scene {
  const { device, zone } = context;
  if (isRecord(input)) rejectOtherKeys(input, PARTS);
  if (!isRecord(input) || PARTS.every((part) => input[part] === undefined)) {
    throw badValue(
      `${show(input)} is not a scene. Send an object with any of ${PARTS.join(', ')}, or save, restore or get.`,
    );
  }
  const part = <T>(name: (typeof PARTS)[number], parse: (value: unknown) => T): T | undefined => {
    if (input[name] === undefined) return undefined;
    try {
      device.zones.withControl(zone.id, isSoundSetting(name) ? 'sound' : name);
      return parse(unwrap(input[name]));
    } catch (error) {
      throw inScene(name, error);
    }
  };
  const position = (name: Switch) =>
    part(name, (value) => {
      const to = parseSwitch(zone, name, value);
      if (to === 'toggle') throw badValue('A scene says how things end up, so it takes on or off and not toggle.');
      return to;
    });

  return {
    power: position('power'),
    mute: position('mute'),
    source: part('source', (value) => parseSource(context, value)),
    preset: part('preset', (value) => {
      const wanted = parsePreset(value, zone.spec.presets ?? {}, zone.title);
      if (wanted.kind === 'recall' || wanted.kind === 'tune') return wanted;
      throw badValue('A scene takes a preset or a frequency, and does not step or store.');
    }),
    sound: SOUND_SETTINGS.flatMap(
      (setting) =>
        part(setting, (value): NonNullable<Scene['sound']> => {
          const wanted = parseSound(setting, value, zone.spec.sound ?? {}, zone.title);
          if (wanted.kind === 'set') return [[setting, wanted.value]];
          throw badValue(`A scene says how things end up, so it takes a value and not ${show(value)}.`);
        }) ?? [],
    ),
    volume: part('volume', (value) => {
      const wanted = parseVolume(value, unit);
      if (wanted.kind !== 'level')
        throw badValue(`A scene takes a level like 40 or { "level": 40, "fade": 5 }, not ${show(value)}.`);
      const level = levelOf(wanted.amount, scaleOf(zone), zone.title);
      if (level > topOf(zone)) requireCeiling(device);
      return { level, fadeMs: wanted.fadeMs };
    }),
  };
}
