import { type CommandId, ROWS, type Value } from '../commands';
import { MAIN_ZONE, type Unit } from '../models/unit';
import type { Dialect } from './frames';
import { DIALECTS } from './words';

export interface Call {
  id: CommandId;
  zone?: string;
  value?: Value;
  /** For a command that is `tuned`. */
  band?: string;
}

const wordOf = (unit: Unit, dialect: Dialect, id: CommandId) =>
  unit.words?.[dialect]?.[id] ?? DIALECTS[dialect].words[id];

export function hasCommand(unit: Unit, dialect: Dialect, id: CommandId): boolean {
  return unit.commands.includes(id) && wordOf(unit, dialect, id) !== undefined;
}

export function promisesReply(unit: Unit, dialect: Dialect, id: CommandId): boolean {
  return !DIALECTS[dialect].unpromised.includes(id) && !unit.unanswered?.includes(id);
}

/** Undefined if the dialect has no word for the command. */
export function encode(
  unit: Unit,
  dialect: Dialect,
  { id, zone = MAIN_ZONE, value = '', band = '' }: Call,
): string | undefined {
  const word = wordOf(unit, dialect, id);
  if (word === undefined) return undefined;
  // A query has no prefix: its reply lists every zone.
  const prefix = unit.zones && ROWS[id].zoned && !ROWS[id].query ? `z${zone}:` : '';
  return prefix + (typeof word === 'string' ? word : word(value, { unit, band }));
}
