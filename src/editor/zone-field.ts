import { loose } from '../core/input/values';
import type { ModelInfo, ZoneInfo } from '../red/editor-api';
import type { Choice } from './dom';
import { isVariable, t } from './text';

export function zoneChoices(info: ModelInfo | undefined, blank: string, only?: readonly string[]): Choice[] {
  const zones = !info || info.zonesUnknown ? [] : info.zones.filter(({ id }) => only?.includes(id) ?? true);
  const label = ({ id, name }: ZoneInfo) => (loose(name).endsWith(loose(id)) ? name : `${id}: ${name}`);
  return [{ value: '', label: blank }, ...zones.map((zone) => ({ value: zone.id, label: label(zone) }))];
}

/** The zone that a field names. Blank and variables stand for the first. */
export function zoneIn(info: ModelInfo, name: string): ZoneInfo | undefined {
  if (name === '' || loose(name) === 'main' || isVariable(name) || info.zonesUnknown) return info.zones[0];
  return info.zones.find((zone) => [zone.id, zone.name, `zone${zone.id}`].some((each) => loose(each) === loose(name)));
}

/** What to say under the zone field, and whether it is a warning. */
export function zoneHint(info: ModelInfo | undefined, name: string): [string, boolean] {
  if (info?.zonesUnknown) return [t('zone.playersUnknown'), false];
  return info && !zoneIn(info, name) ? [t('zone.unknown', { zone: name }), true] : ['', false];
}
