import { isSame, type Scope, type State, UNIT } from '../../src/core/kit';
import { MAIN_ZONE, type TaCommand, type TaModel } from './models/model';
import type { Report } from './reports';

/** The report that would show a command to have been carried out. */
export interface Expectation {
  scope: Scope;
  property: string;
  isMet(reported: unknown): boolean;
  /** A step or a toggle, which does something else when it is sent again. */
  relative: boolean;
  /** The unit was already there, so it has nothing to report. */
  already: boolean;
  /** The value was not known before, so no report can show that it has changed. */
  blind?: boolean;
}

export interface Press {
  command: TaCommand;
  zone?: string;
  value?: unknown;
}

/** Undefined where the model never reports the effect. Call it before the command is sent. */
export function expectationOf(press: Press, model: TaModel, state: State): Expectation | undefined {
  const { command, zone = MAIN_ZONE, value } = press;
  if (command.volume) return volumeExpectation(press, model, state);
  const property = command.affects?.[0];
  if (property === undefined || command.unproven) return undefined;
  const scope = property in model.properties ? UNIT : { zone };
  const before = state.onLink(scope, property);
  const { shows } = command;
  if (!shows) {
    const isMet = (now: unknown) => !isSame(now, before);
    return { scope, property, isMet, relative: true, already: false, blind: before === undefined };
  }
  // An input that was renamed on the unit is reported as text that we cannot match.
  const isRenamed = (now: unknown) =>
    property === 'source' && now !== before && !model.zones[0]?.sources.some(({ id }) => id === now);
  const isMet = (now: unknown) => shows(now, value ?? zone) || (model.variant === 'k8' && isRenamed(now));
  return { scope, property, isMet, relative: false, already: before !== undefined && isMet(before) };
}

export function isShownBy(reports: readonly Report[], expectation: Expectation): boolean {
  return reports.some(([{ zone }, values]) => {
    const reported = zone === expectation.scope.zone ? values[expectation.property] : undefined;
    return reported !== undefined && expectation.isMet(reported);
  });
}

function volumeExpectation(
  { command, zone = MAIN_ZONE, value }: Press,
  model: TaModel,
  state: State,
): Expectation | undefined {
  const scale = model.zones.find(({ id }) => id === zone)?.volume;
  if (!scale) return undefined;
  const where = { scope: { zone }, property: 'volumeNative' };
  const before = state.onLink(where.scope, where.property);
  if (command.volume === 'level') {
    const isMet = (now: unknown) => Math.abs(Number(now) - Number(value)) <= (scale.slack ?? 0);
    return { ...where, isMet, relative: false, already: before === value };
  }
  const direction = command.volume === 'up' ? 1 : -1;
  const isMet = (now: unknown) => before === undefined || direction * (Number(now) - Number(before)) > 0;
  const already = before === (direction > 0 ? scale.max : scale.min);
  return { ...where, isMet, relative: true, already, blind: before === undefined };
}
