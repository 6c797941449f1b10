import { TYPES } from '../codec/codes';
import { type HexModel, MAIN, RECORD, REMOTE } from './model';

/** A row of one of a model's tables, or a direct level. */
export interface Row {
  /** The name of its table. For a level, that is its zone. */
  table: string;
  type: number;
  key: number;
  command: string;
  value?: string | number;
}

export function rowName(command: string, value?: string | number): string {
  return value === undefined ? command : `${command}:${value}`;
}

export function splitRowName(name: string): { command: string; value?: string | number } {
  const [command = '', value] = name.split(':');
  if (value === undefined) return { command };
  return { command, value: /^\d$/.test(value) ? Number(value) : value };
}

/** The row for a zone or a tuner. With neither, and for what the main zone's table lacks, it is the type 10 row. */
export function findRow(model: HexModel, target: string | undefined, name: string): Row | undefined {
  const tables = target === undefined ? [REMOTE, RECORD] : target === MAIN ? [MAIN, REMOTE] : [target];
  for (const table of tables) {
    const { type, keys } = model.tables[table] ?? {};
    const key = keys?.[name];
    if (type !== undefined && key !== undefined) return { table, type, key, ...splitRowName(name) };
  }
  return undefined;
}

export function levelRow(model: HexModel, zone: string, level: number): Row | undefined {
  const type = model.levelTypes[zone];
  return type === undefined ? undefined : { table: zone, type, key: level, command: 'volume', value: level };
}

/** The row that two bytes stand for. */
export function rowOf(model: HexModel, type: number, key: number): Row | undefined {
  for (const [zone, levelType] of Object.entries(model.levelTypes)) {
    if (levelType === type) return levelRow(model, zone, key);
  }
  for (const [table, { type: tableType, keys }] of Object.entries(model.tables)) {
    if (tableType !== type) continue;
    for (const name in keys) if (keys[name] === key) return { table, type, key, ...splitRowName(name) };
  }
  return undefined;
}

export function isCommandType(type: number): boolean {
  return (type >= TYPES.remote && type <= TYPES.zones[3]) || (type >= TYPES.levels[0] && type <= TYPES.levels[3]);
}
