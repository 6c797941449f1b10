import { type Effect, Expectation, UNIT } from '../../../../src/core/kit';
import type { Call } from '../codec/encode';
import { type CommandId, fieldOf, ROWS } from '../commands';
import { MAIN_ZONE, type Unit } from '../models/unit';
import type { Context } from './session';

/** Keys that go on to another value, so that a report of the same one shows that they did nothing. */
const CYCLING: readonly CommandId[] = ['pause', 'next', 'repeat', 'dimmerNext', 'surroundNext'];

/** Which value of its report confirms a command. */
export function expectationOf(context: Context, { id, zone = MAIN_ZONE, value }: Call): Expectation {
  const { state } = context;
  const field = fieldOf(ROWS[id]);
  const speakers =
    ROWS[id].report === 'speakers' ? (state.onLink(UNIT, 'speakers') as string[] | undefined) : undefined;
  return new Expectation(
    state,
    { zone },
    field,
    effectOf(context, { id, zone, value }),
    speakers?.includes(field.slice(-1)),
  );
}

function effectOf(context: Context, { id, zone, value }: Call): Effect | undefined {
  const { model } = context;
  const { effect, report } = ROWS[id];
  if (id === 'source') return { shows: (source) => isSource(model.unit, String(source), String(value)) };
  if (effect === 'value') return { to: value };
  if (effect === 'toggle' || CYCLING.includes(id)) return 'changes';
  if (typeof effect !== 'string') return effect;
  const scale = context.zones().find((each) => each.id === zone)?.volume;
  const range = model.commands.find((each) => each.id === report)?.value;
  const [min, max] = report === 'volume' ? [scale?.min, scale?.max] : [range?.minimum, range?.maximum];
  return effect === 'up' ? { direction: 1, end: max } : { direction: -1, end: min };
}

/** Some units report a coarser or finer name than the one that selects an input: `aux1` for `aux1_coax`. */
function isSource({ sources }: Unit, reported: string, wanted: string): boolean {
  if (sources?.some((id) => id === reported)) return reported === wanted;
  return reported.startsWith('aux') && (wanted.startsWith(reported) || reported.startsWith(wanted));
}
