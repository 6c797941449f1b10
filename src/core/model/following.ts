/** The item after `current`, or before it, going round. */
export function following<T>(items: readonly T[], current: T, direction = 1): T {
  return items.at((items.indexOf(current) + direction) % items.length) ?? current;
}
