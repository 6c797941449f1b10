import type { HifiErrorCode as ErrorCode } from './messages';

/**
 * Its message is for the user: whole sentences that name the fault and the remedy. It records no stack, which would
 * tell a user nothing, and which a flood of refusals would pay for in time and memory.
 */
export class HifiError extends Error {
  override readonly name = 'HifiError';
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string) {
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(message);
    Error.stackTraceLimit = stackTraceLimit;
    this.code = code;
  }

  /** Catch nodes show this, and the sentence reads better without a class name before it. */
  override toString(): string {
    return this.message;
  }
}

export const badValue = (message: string) => new HifiError('HIFI_BAD_VALUE', message);
export const unsupported = (message: string) => new HifiError('HIFI_UNSUPPORTED', message);
export const refused = (message: string) => new HifiError('HIFI_REFUSED', message);
export const timedOut = (message: string) => new HifiError('HIFI_TIMEOUT', message);
export const offline = (message: string) => new HifiError('HIFI_OFFLINE', message);
export const badConfig = (message: string) => new HifiError('HIFI_CONFIG', message);
export const closed = () => new HifiError('HIFI_CLOSED', 'The flow stopped before the command was finished.');

export function hasCode(error: unknown, ...codes: ErrorCode[]): error is HifiError {
  return error instanceof HifiError && codes.includes(error.code);
}

/** A query's answer, or `otherwise` if the unit gives none or refuses. */
export async function orElse<T, U>(query: Promise<T>, otherwise: U): Promise<T | U> {
  try {
    return await query;
  } catch (error) {
    if (hasCode(error, 'HIFI_TIMEOUT', 'HIFI_REFUSED')) return otherwise;
    throw error;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const SHOWN_LENGTH = 60;

/** A user's or a unit's value, short and on one line, for an error message. */
export function show(value: unknown): string {
  if (value === undefined) return 'nothing';
  if (typeof value === 'number' || typeof value === 'bigint') return String(value);
  let text: string | undefined;
  try {
    text = JSON.stringify(typeof value === 'string' ? value.slice(0, SHOWN_LENGTH) : value);
  } catch {
    // A circular object has no JSON form.
  }
  text ??= `a value of type ${typeof value}`;
  return text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH)}…` : text;
}

/** Turns a throw into a rejection. An async function would too, but keeps two more promises for each waiting message. */
export function rejecting<T>(work: () => Promise<T>): Promise<T> {
  try {
    return work();
  } catch (error) {
    return Promise.reject(error instanceof Error ? error : new Error(messageOf(error)));
  }
}
