/** Generates a test only for a model on which it has something to check. */
export function itIf(applies, title, test) {
  if (applies) it(title, test);
}
