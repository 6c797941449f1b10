import type { Schema } from '../../../../src/core/kit';
import { BANDS } from '../codec/codes';
import { type Call, encode } from '../codec/encode';
import type { Dialect } from '../codec/frames';
import { otherSpelling } from '../codec/words';
import { ROWS, type Value } from '../commands';
import type { Unit } from '../models/unit';

const vocabularies = new Map<string, ReadonlyMap<string, Call>>();

function valuesOf(schema: Schema | undefined): readonly (Value | undefined)[] {
  if (!schema) return [undefined];
  if (schema.type === 'boolean') return [true, false];
  const { minimum = 0, maximum = 0 } = schema;
  return schema.enum ?? Array.from({ length: maximum - minimum + 1 }, (_, index) => minimum + index);
}

function callsOf(unit: Unit): Call[] {
  const zones = Array.from({ length: unit.zones ?? 1 }, (_, index) => String(index + 1));
  const bands = unit.sources?.filter((id) => BANDS.includes(id)) ?? [];
  return unit.commands.flatMap((id) =>
    valuesOf(ROWS[id].value?.(unit)).flatMap((value): Call[] => {
      if (ROWS[id].tuned) return bands.map((band) => ({ id, value, band }));
      return ROWS[id].zoned ? zones.map((zone) => ({ id, value, zone })) : [{ id, value }];
    }),
  );
}

/** Every message that a unit understands. All simulators of a model share it. */
export function vocabularyOf(unit: Unit, dialect: Dialect, respelled: boolean): ReadonlyMap<string, Call> {
  const key = `${unit.id}/${dialect}/${respelled}`;
  const known = vocabularies.get(key);
  if (known) return known;
  const words = new Map<string, Call>();
  for (const call of callsOf(unit)) {
    const word = encode(unit, dialect, call);
    if (word !== undefined) words.set((respelled && otherSpelling(word)) || word, call);
  }
  // The top level has a number as well as a name.
  const loudest = words.get('volume_max!');
  if (loudest) words.set(`volume_${unit.topVolume}!`, loudest);
  vocabularies.set(key, words);
  return words;
}
