import { TYPES } from '../codec/codes';
import { FOLLOW_MAIN, ZONE, ZONE_TUNER_COMMANDS } from './keys';
import { type HexModel, type HexSpec, type Keys, type KeyTable, MAIN, RECORD, REMOTE } from './model';
import { splitRowName } from './rows';

/** A model's tables. Those of the zones and the record source repeat keys of type 10 under another type. */
export function buildTables(spec: HexSpec): Pick<HexModel, 'tables' | 'levelTypes'> {
  const rows = spec.keys.flatMap((part) => Object.entries(part)).filter(([name]) => !spec.without?.includes(name));
  const tables: Record<string, KeyTable> = {
    [REMOTE]: { type: TYPES.remote, keys: Object.fromEntries(rows) },
    ...spec.modules,
  };
  const levelTypes: Record<string, number> = {};
  if (!spec.direct) return { tables, levelTypes };

  const sources = rows.filter(([name]) => name.startsWith('source:') && name !== 'source:multi');
  const mainKeys: Keys = { ...ZONE, ...Object.fromEntries(sources) };
  const otherKeys: Keys = {
    ...mainKeys,
    'source:main': FOLLOW_MAIN,
    ...Object.fromEntries(rows.filter(([name]) => ZONE_TUNER_COMMANDS.includes(splitRowName(name).command))),
  };
  TYPES.zones.slice(0, spec.zones).forEach((type, index) => {
    const zone = String(index + 1);
    tables[zone] = { type, keys: zone === MAIN ? mainKeys : otherKeys };
  });
  TYPES.levels.slice(0, spec.zones).forEach((type, index) => (levelTypes[index + 1] = type));
  const recordRows = sources.map(([name, key]) => [name.replace('source', 'recordSource'), key] as const);
  tables[RECORD] = {
    type: TYPES.record,
    keys: { ...Object.fromEntries(recordRows), 'recordSource:main': FOLLOW_MAIN },
  };
  return { tables, levelTypes };
}
