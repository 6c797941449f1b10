import { type Change, type Frame, isRecord, type Traffic } from '../../../src/core';

/** These repeat what another property says, so they are named only when no other has a new value. */
const MINOR_PROPERTIES = ['volumeNative', 'display', 'indicators', 'artwork', 'position'];

/** All that is known of a line, for a bug report. */
export function meaningOf(traffic: Traffic): string {
  if (traffic.direction === 'out') return traffic.label;
  if (traffic.direction === 'dropped') return traffic.reason;
  return `${traffic.frame.type} ${fieldsOf(traffic.frame).join(', ')}`.trim();
}

/** A few words: the command that was sent, or what a frame changed. */
export function summaryOf(traffic: Traffic, changes: readonly Change[], hasZones: boolean): string {
  if (traffic.direction === 'dropped') return traffic.reason;
  const text = textOf(traffic.bytes);
  if (traffic.direction === 'out') return text ? `${traffic.label}: ${text}` : traffic.label;
  const major = changes.filter(({ property, value }) => value !== null && !MINOR_PROPERTIES.includes(property));
  const named = (major.length > 0 ? major : changes).map(({ zone, tuner, property, value }, index, all) => {
    const place = hasZones && zone !== undefined ? `zone ${zone}` : tuner;
    const isNewPlace = place && (zone !== all[index - 1]?.zone || tuner !== all[index - 1]?.tuner);
    return `${isNewPlace ? `${place} ` : ''}${property} ${inWords(value) || 'none'}${property === 'volume' ? ' %' : ''}`;
  });
  return named.join(', ') || text || traffic.frame.type;
}

/** One line for each field of a frame. */
export function fieldsOf(frame: Frame): string[] {
  return entriesInWords({ ...frame, type: undefined });
}

/** The bytes as text, on a protocol whose messages are text. */
function textOf(bytes: Buffer): string {
  const text = bytes.toString('latin1').trim();
  return /^[ -~]{2,}$/.test(text) ? text : '';
}

/** Like JSON, without its punctuation and without what is empty. */
function inWords(value: unknown): string {
  if (Array.isArray(value)) return value.map(inWords).filter(Boolean).join(', ');
  if (isRecord(value)) return entriesInWords(value).join(', ');
  return value === undefined || value === null ? '' : `${value as string}`;
}

function entriesInWords(record: Record<string, unknown>): string[] {
  return Object.entries(record).flatMap(([name, field]) => {
    const text = inWords(field);
    return text === '' ? [] : `${name}: ${typeof field === 'object' ? `(${text})` : text}`;
  });
}
