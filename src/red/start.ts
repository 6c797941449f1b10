/**
 * A message sent while the flows are being built would be lost, as the node that it is for may not exist yet.
 * Returns what cancels the start.
 */
export function whenFlowsRun(start: () => void): () => void {
  const pending = setImmediate(start);
  return () => clearImmediate(pending);
}
