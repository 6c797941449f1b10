import type { Node, NodeMessage } from 'node-red';
import { type Caller, closed, type Device, HifiError, messageOf, refused } from '../core';

export type Message = NodeMessage & Record<string, unknown>;

/** Works on a message, and gives what to send on: the message, or nothing. */
export type Handler = (msg: Message, device: Device, caller: Caller) => Promise<Message | undefined>;

/** Sees to it that every input message ends exactly once: it comes out, or it goes to Catch with a code. */
export function handleInput(
  node: Node,
  device: Device | HifiError,
  handle: Handler,
  ended?: (error?: HifiError) => void,
): void {
  const caller = { closed: false };
  const unfinished = new Set<(error?: Error) => void>();

  node.on('input', (msg, send, done) => {
    if (device instanceof HifiError) return done(device);
    if (caller.closed) return done(closed());
    unfinished.add(done);
    handle(msg, device, caller).then(
      (output) => {
        if (!unfinished.delete(done)) return;
        if (output) send(output);
        done();
        ended?.();
      },
      (thrown: unknown) => {
        if (!unfinished.delete(done)) return;
        const error = thrown instanceof HifiError ? thrown : unexpected(node, thrown);
        done(error);
        ended?.(error);
      },
    );
  });

  node.on('close', () => {
    caller.closed = true;
    for (const done of unfinished) done(closed());
    unfinished.clear();
    if (!(device instanceof HifiError)) device.dropClosedCallers();
  });
}

/** A fault of our own still ends its message with a code that flows know. */
function unexpected(node: Node, thrown: unknown): HifiError {
  node.warn(thrown instanceof Error ? thrown.stack : thrown);
  return refused(`The command could not be carried out: ${messageOf(thrown)}. Please report this as a bug.`);
}
