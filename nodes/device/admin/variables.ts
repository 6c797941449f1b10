import type { Node, NodeAPI } from 'node-red';
import { isRecord } from '../../../src/core';

const VARIABLE = /^\$\{(\S+)\}$/;

/** Fills in `${NAME}` as Node-RED would on deploy, for settings that come straight from the dialog. */
export function withVariables(RED: NodeAPI, saved: Record<string, unknown>): Record<string, unknown> {
  // Variables are looked up through a running node: the device itself, else the one that holds the global ones.
  let node: Node | undefined = (typeof saved.id === 'string' && RED.nodes.getNode(saved.id)) || undefined;
  RED.nodes.eachNode(({ id, type }) => {
    if (type === 'global-config') node ??= RED.nodes.getNode(id);
  });
  const fill = (value: unknown): unknown => {
    if (isRecord(value)) return fillAll(value);
    const name = typeof value === 'string' ? VARIABLE.exec(value)?.[1] : undefined;
    if (name === undefined) return value;
    const found: unknown = node ? RED.util.evaluateNodeProperty(name, 'env', node, {}) : process.env[name];
    return found === undefined || found === '' ? value : found;
  };
  const fillAll = (values: Record<string, unknown>): Record<string, unknown> =>
    Object.fromEntries(Object.entries(values).map(([name, value]) => [name, fill(value)]));
  return fillAll(saved);
}
