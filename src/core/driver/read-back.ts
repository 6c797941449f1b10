import { orElse } from '../errors';
import type { Model } from '../model/model';
import type { DriverContext, Query } from './driver';
import { CONFIRMED, later, type Outcome, UNCONFIRMED } from './outcome';

// For a command whose acknowledgement, if it has one, does not tell the result: a query after it does.

/** A failed query after a command is no error, as that would invite the flow to send the command again. */
export function answered(query: Promise<unknown>): Promise<boolean> {
  return orElse(
    query.then(() => true),
    false,
  );
}

/** Asks in the command's own turn. */
export async function readBack(query: Promise<unknown>): Promise<Outcome> {
  return (await answered(query)) ? CONFIRMED : UNCONFIRMED;
}

/**
 * Asks when no command is waiting, so that a run of commands shares one query. `answer` is the driver's wait for the
 * result. With `afterMs` the unit first gets that long to report by itself.
 */
export function readBackLater<F>(
  context: Pick<DriverContext<Model, F>, 'background' | 'clock'>,
  { key, query, afterMs }: { key: string; query: Query<F>; afterMs?: number },
  answer: Promise<Outcome | undefined>,
): Outcome {
  const ask = () => context.background(key, query);
  const timer = afterMs === undefined ? void ask() : context.clock.after(afterMs, ask);
  return later(answer.finally(() => timer?.cancel()));
}
