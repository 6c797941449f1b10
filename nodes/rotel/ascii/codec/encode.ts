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

const TOGGLES: Partial<Record<CommandId, CommandId>> = {
  speakerAOn: 'speakerAToggle',
  speakerAOff: 'speakerAToggle',
  speakerBOn: 'speakerBToggle',
  speakerBOff: 'speakerBToggle',
};

function wordOf(unit: Unit, dialect: Dialect, id: CommandId) {
  const own = unit.words?.[dialect];
  return (own && id in own ? own : DIALECTS[dialect].words)[id] ?? undefined;
}

/** The toggle that has to stand in for an on or off which this unit has no word for. */
export function toggleFor(unit: Unit, dialect: Dialect, id: CommandId): CommandId | undefined {
  return wordOf(unit, dialect, id) === undefined ? TOGGLES[id] : undefined;
}

export function hasCommand(unit: Unit, dialect: Dialect, id: CommandId): boolean {
  return unit.commands.includes(id) && wordOf(unit, dialect, toggleFor(unit, dialect, id) ?? id) !== undefined;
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
