import { badValue } from '../../errors';
import { parseSetting, parseSound, type SoundRequest } from '../../input/sound';
import { isBlank, isRecord, unwrap } from '../../input/values';
import { SOUND_SETTINGS, type SoundSetting } from '../../model/sound';
import { get, isGet, withLabel } from '../get';
import type { Request, Start } from '../request';
import { inTurn, type ZoneContext } from '../turn';
import { SoundKeys } from './keys';

/** One setting and its value, or with no setting an object of several. */
export function sound(context: ZoneContext, { setting, value }: Request): Start {
  const { zone } = context;
  if (!isBlank(setting) || !(isRecord(value) || isGet(value))) return prepare(context, parseSetting(setting), value);
  const given = isRecord(value)
    ? Object.entries(value)
    : SOUND_SETTINGS.filter((name) => zone.spec.properties[name]).map((name) => [name, value] as const);
  if (given.length === 0) throw badValue(`The object is empty. Give any of: ${SOUND_SETTINGS.join(', ')}.`);
  const parts = given.map(([name, each]) => [parseSetting(name), unwrap(each)] as const);
  const starts = parts.map(([name, each]) => prepare(context, name, each));
  return async () => {
    const results = await Promise.all(starts.map((start) => start()));
    const payload = Object.fromEntries(parts.map(([name], index) => [name, results[index]?.payload]));
    const label = results.find((result) => result.label)?.label;
    return { payload, zone: zone.id, confirmed: results.every(({ confirmed }) => confirmed), label };
  };
}

function prepare(context: ZoneContext, setting: SoundSetting, value: unknown): Start {
  const { spec, title } = context.zone;
  // A value that the zone does not even report is refused like one that it cannot set.
  const wanted = parseSound(
    setting,
    isGet(value) && !spec.properties[setting] ? undefined : value,
    spec.sound ?? {},
    title,
  );
  return withLabel(context, setting, () =>
    wanted.kind === 'get' ? get(context, setting) : sendSound(context, setting, wanted),
  );
}

export function sendSound(context: ZoneContext, setting: SoundSetting, wanted: Exclude<SoundRequest, { kind: 'get' }>) {
  return inTurn(context, { label: setting, property: setting }, (turn) => {
    const keys = new SoundKeys(turn, context.zone, setting);
    return wanted.kind === 'set' ? keys.set(wanted.value) : keys.step(wanted.direction);
  });
}
