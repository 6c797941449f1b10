/** How long a report that is not promised is waited for. */
export const REPORT_MS = 1000;
/** The same for power, as a unit may report only when it has started. */
export const POWER_REPORT_MS = 5000;

/** How a driver's part of a command ended. */
export interface Outcome {
  confirmed: boolean;
  /** The payload of a family node. The other nodes output the known state. */
  reply?: unknown;
  /** It was held back at a limit. */
  limited?: boolean;
  /** Further fields for `msg.hifi`, such as the size of a list of which the reply is one page. */
  details?: Record<string, unknown>;
  /** The line is free again, but the answer is still to come. See `AWAIT_REPORT` and `later`. */
  pending?: 'report' | Promise<Outcome | undefined>;
}

/** The unit acknowledged or reported it. The driver has brought the state up to date, if it can be known. */
export const CONFIRMED: Outcome = { confirmed: true };
/** It was sent, and nothing more will be heard of it. */
export const UNCONFIRMED: Outcome = { confirmed: false };
/** Nothing was sent, as it would have passed the ceiling or the top of the scale. */
export const KEPT_BACK: Outcome = { confirmed: false, limited: true };
/** It was sent, and the core should wait for the property's report. For a command, that is the first of `affects`. */
export const AWAIT_REPORT: Outcome = { confirmed: false, pending: 'report' };
/** It was sent, a report was waited for, and none came. */
export const NO_REPORT = later(Promise.resolve(undefined));

export const replied = (reply: unknown): Outcome => ({ confirmed: true, reply });

/** Waits for a `Line.listen` or `Line.until` of the driver's own, after the turn. Undefined means that nothing came. */
export function later(pending: Promise<Outcome | undefined>): Outcome {
  // Stepping and fades do not wait for every outcome, and a rejection that nobody handles would end the process.
  pending.catch(() => undefined);
  return { confirmed: false, pending };
}
