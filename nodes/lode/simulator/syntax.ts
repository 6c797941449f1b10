import { ERRORS } from '../codec/codes';

/** Ends a command with `~ERROR`. */
export class Refusal extends Error {
  constructor(readonly code: number = ERRORS.internalError) {
    super(`Error ${code}`);
  }
}

export function found<T>(thing: T | undefined): T {
  if (thing === undefined) throw new Refusal();
  return thing;
}

export function numberIn(field: string | undefined, min: number, max = Infinity): number {
  const number = /^\d{1,10}$/.test(field ?? '') ? Number(field) : NaN;
  return found(number >= min && number <= max ? number : undefined);
}

export function pageOf<T>(all: readonly T[], index: string | undefined, count: string | undefined): T[] {
  const start = numberIn(index, 0);
  return all.slice(start, start + numberIn(count, 0));
}

export const quote = (text: string) => `""${text}""`;
export const nameField = (name: string) => (/[,{}]/.test(name) ? quote(name) : name);
export const row = (...fields: string[]) => `{${fields.join(',')}}`;
export const message = (name: string, ...fields: (string | number)[]) => [`~${name}`, ...fields].join(',');
