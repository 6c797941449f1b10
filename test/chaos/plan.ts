import { catalogue } from '../../nodes/device/catalogue';
import { variantsOf } from '../support/variants';

/**
 * The sessions of a run, as `{ variant, seed }`. Half of them are shared evenly among the families and half among the
 * variants, as one family has most of the models. Each variant has at least one.
 */
export function sessionsOf(total, isChosen = (name) => Boolean(name), firstSeed = 1) {
  const families = catalogue.families
    .map((family) => variantsOf(family).filter(({ name }) => isChosen(name)))
    .filter((variants) => variants.length > 0);
  const all = families.flat().length;
  return families.flatMap((variants) => {
    const each = Math.ceil(total / 2 / families.length / variants.length + total / 2 / all);
    return variants.flatMap((variant) => Array.from({ length: each }, (_, at) => ({ variant, seed: firstSeed + at })));
  });
}

export const replayOf = ({ variant, seed }) => `npm run chaos -- --model ${variant.name} --seed ${seed} --replay`;
