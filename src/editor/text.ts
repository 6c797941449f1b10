const CATALOGUE = '@hifi-control/node-red-hifi/hifi';

/** A text from the message catalogue. It is plain text: put it into a page with `.text()`. */
export function t(key: string, values: Record<string, unknown> = {}): string {
  // Filled in here, so that a name with "$t(" or "__" in it is never read as part of the template.
  const markers = Object.fromEntries(Object.keys(values).map((name) => [name, `\u0001${name}\u0001`]));
  const template = RED._(`${CATALOGUE}:hifi.${key}`, markers);
  return template
    .split('\u0001')
    .map((part, index) => (index % 2 === 1 ? asText(values[part]) : part))
    .join('');
}

/** A saved or reported value as text. */
export function asText(value: unknown): string {
  if (value === undefined || value === null) return '';
  return typeof value === 'string' ? value : JSON.stringify(value);
}

export function isVariable(value: unknown): boolean {
  return typeof value === 'string' && /^\$\{\S+\}$/.test(value);
}
