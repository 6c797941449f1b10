import { isSame, type Scope, type State } from './state';

/** What a command does to a property. */
export type Effect =
  /** It sets a value. The unit may report a number up to `slack` away from it. */
  | { to: unknown; slack?: number }
  /** It moves a number, unless that is already at the `end` of its range. */
  | { direction: 1 | -1; end?: number }
  /** It sets a value that only the family can recognise. */
  | { shows(reported: unknown): boolean }
  /** It toggles or steps to another value. */
  | 'changes';

/** Says which report confirms a command. Make it just before the command is sent. */
export class Expectation {
  private readonly mark: number;

  constructor(
    private readonly state: State,
    readonly scope: Scope,
    readonly property: string,
    private readonly effect: Effect = { shows: () => true },
    readonly before = state.onLink(scope, property),
  ) {
    this.mark = state.mark();
  }

  /** A step or a toggle, which does something else when it is sent again. */
  get isRelative(): boolean {
    return this.effect === 'changes' || 'direction' in this.effect;
  }

  /** The unit was there before the command, so it may have nothing to report. */
  get wasAlreadyMet(): boolean {
    return this.before !== undefined && this.accepts(this.before);
  }

  /** Whether the state has had a report that shows the effect. */
  get isMet(): boolean {
    const reported = this.state.since(this.mark, this.scope, this.property);
    return reported !== undefined && reported !== null && this.accepts(reported);
  }

  /** Whether the last known value is from before the command, and is not what the command makes of it. */
  get isOutdated(): boolean {
    const { state, scope, property } = this;
    return state.since(this.mark, scope, property) === undefined && !this.accepts(state.last(scope, property));
  }

  /** Whether a value shows the effect, for a matcher that sees a frame before the state does. */
  accepts(reported: unknown): boolean {
    const { effect, before } = this;
    if (effect === 'changes') return !isSame(reported, before);
    if ('shows' in effect) return effect.shows(reported);
    if ('to' in effect) {
      return effect.slack
        ? Math.abs(Number(reported) - Number(effect.to)) <= effect.slack
        : isSame(reported, effect.to);
    }
    return typeof before !== 'number' || reported === effect.end || effect.direction * (Number(reported) - before) > 0;
  }
}
