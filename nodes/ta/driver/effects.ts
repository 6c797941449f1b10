import { Expectation, type State, UNIT } from '../../../src/core/kit';
import type { Press } from '../commands';
import { MAIN_ZONE, type TaModel } from '../models/common';
import type { Report } from './feedback';

/** The report that confirms a command. Undefined where the model never reports its effect. */
export function expectationOf(press: Press, model: TaModel, state: State): Expectation | undefined {
  const { command, zone = MAIN_ZONE, value } = press;
  if (command.volume) {
    const scale = model.zones.find(({ id }) => id === zone)?.volume;
    if (!scale) return undefined;
    const effects = {
      level: { to: value, slack: scale.slack },
      up: { direction: 1, end: scale.max },
      down: { direction: -1, end: scale.min },
    } as const;
    return new Expectation(state, { zone }, 'volumeNative', effects[command.volume]);
  }
  const property = command.affects?.[0];
  if (property === undefined || command.unproven) return undefined;
  const scope = property in model.properties ? UNIT : { zone };
  const { shows } = command;
  if (!shows) return new Expectation(state, scope, property, 'changes');
  const before = state.onLink(scope, property);
  // An input that was renamed on a K8 is reported as text that we cannot match.
  const isRenamed = (now: unknown) =>
    property === 'source' && now !== before && !model.zones[0]?.sources.some(({ id }) => id === now);
  return new Expectation(state, scope, property, {
    shows: (now) => shows(now, value ?? zone) || (model.variant === 'k8' && isRenamed(now)),
  });
}

export function isShownBy(reports: readonly Report[], expectation: Expectation): boolean {
  return reports.some(([{ zone }, values]) => {
    const reported = zone === expectation.scope.zone ? values[expectation.property] : undefined;
    return reported !== undefined && expectation.accepts(reported);
  });
}
