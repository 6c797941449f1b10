import type { ZoneInfo } from '../red/editor-api';
import type { Choice } from './dom';

/** A zone's sources under the owner's names. A hidden one is listed only while it is the one `inUse`. */
export function sourceChoices(zone: ZoneInfo | undefined, inUse?: unknown): Choice[] {
  const sources = zone?.sources.filter(({ id, hidden }) => !hidden || id === inUse) ?? [];
  return sources.map(({ id, label }) => ({ value: id, label }));
}
