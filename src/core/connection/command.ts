import type { Outcome } from '../driver/outcome';
import type { PacedLine } from './paced-line';

/** The node behind a command. Its commands are dropped when it closes. */
export interface Caller {
  readonly closed: boolean;
  /** Shared by the commands of one message, which does not count as waiting while they are having their turns. */
  readonly progress?: { lastTurnAt: number };
}

/** A caller for one message that takes many turns, as a scene or one for several zones does. */
export function callerOfMessage(caller: Caller): Caller {
  return {
    get closed() {
      return caller.closed;
    },
    progress: caller.progress ?? { lastTurnAt: -Infinity },
  };
}

export interface Result {
  payload: unknown;
  zone?: string;
  zones?: string[];
  tuner?: string;
  label?: string;
  confirmed: boolean;
  limited?: boolean;
  superseded?: boolean;
  /** The parts that `save` could not learn, or `restore` could not bring back. */
  missing?: string[];
  details?: Record<string, unknown>;
}

/** What a command is, as far as that is known before its turn. */
export interface Command {
  label: string;
  caller: Caller;
  /** Undefined for a command that may concern every zone. */
  zone: string | undefined;
  tuner?: string;
  /** A newer level may take its place. */
  isLevel?: boolean;
  /** The size of a step that may be merged with the next one in its direction. */
  step?: number;
  /** It goes ahead of all waiting commands, and of a scene. */
  isUrgent?: boolean;
  /** Whether it switches on a zone that has not come on yet. That is safe to repeat, and need not wait for the start. */
  isPowerOn?: () => boolean;
  /** The property whose report confirms it, and whose value is the payload. */
  property?: string;
  /** What it marks as commanded. The default is `property`. */
  affects?: readonly string[];
  affectsAllZones?: boolean;
  /** Replaces the property's value as the payload. */
  payload?(outcome: Outcome): unknown;
}

/**
 * Carries a command out. It calls `endTurn` when it is done with the line, which may be before it has its result.
 * `mergedSteps` is the sum of several steps that it stands for.
 */
export type Run = (line: PacedLine, endTurn: () => void, mergedSteps: number | undefined) => Promise<Result>;
