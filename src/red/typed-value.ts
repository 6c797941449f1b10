import type { Node, NodeAPI } from 'node-red';
import { badValue, isBlank, messageOf, parseDecimal, rejecting, show } from '../core';
import type { SavedNode } from './device-node';
import type { Message } from './inbox';

/** Context stores and JSONata answer later. */
const SLOW_TYPES = ['flow', 'global', 'jsonata'];

export interface ValueReader {
  /** Whether the value is the message's own payload. */
  readsPayload: boolean;
  /** Calls `use` with the value, in the order in which the messages came. */
  read<T>(msg: Message, use: (value: unknown) => Promise<T>): Promise<T>;
}

/** The typed input `value` with `valueType`. */
export function valueReader(RED: NodeAPI, node: Node, saved: SavedNode): ValueReader {
  const type = typeof saved.valueType === 'string' && saved.valueType !== '' ? saved.valueType : 'msg';
  const value = type === 'msg' && isBlank(saved.value) ? 'payload' : saved.value;
  const readsPayload = type === 'msg' && value === 'payload';
  if (readsPayload) return { readsPayload, read: (msg, use) => rejecting(() => use(msg.payload)) };

  const evaluate = (msg: Message, callback: (error: unknown, result?: unknown) => void) => {
    // Node-RED would read a blank number as 0, and 0 dB is full volume.
    if (type === 'num') return callback(undefined, parseDecimal(value) ?? value);
    if (typeof value !== 'string') return callback(undefined, value);
    try {
      RED.util.evaluateNodeProperty(value, type, node, msg, callback);
    } catch (error) {
      callback(error);
    }
  };
  const failure = (error: unknown) => {
    const cause = error instanceof Object && 'message' in error ? String(error.message) : messageOf(error);
    return badValue(`The node's value ${show(value)} could not be read as ${type}: ${cause}.`);
  };

  let earlier: Promise<unknown> = Promise.resolve();
  const read = <T>(msg: Message, use: (value: unknown) => Promise<T>) =>
    new Promise<T>((resolve, reject) => {
      const start = (next?: () => void) =>
        evaluate(msg, (error, result) => {
          if (error) reject(failure(error));
          else resolve(rejecting(() => use(result)));
          next?.();
        });
      if (SLOW_TYPES.includes(type)) earlier = earlier.then(() => new Promise<void>(start));
      else start();
    });
  return { readsPayload, read };
}
