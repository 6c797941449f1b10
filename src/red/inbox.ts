import type { Node, NodeMessage } from 'node-red';
import { type Caller, closed, type Device, HifiError, messageOf, refused } from '../core';
import type { HeldDevice } from './follow-device';

export type Message = NodeMessage & Record<string, unknown>;

/** Works on a message, and gives what to send on: the message, or nothing. */
export type Handler = (msg: Message, device: Device, caller: Caller) => Promise<Message | undefined>;

/** Sees to it that every input message ends exactly once: it comes out, or it goes to Catch with a code. */
export function handleInput(node: Node, held: HeldDevice, handle: Handler, ended?: (error?: HifiError) => void): void {
  const caller = { closed: false };
  const unfinished = new Set<(error?: Error) => void>();

  node.on('input', (msg, send, done) => {
    const { device } = held;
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
    // A deploy may have stopped the Catch nodes too, and then nothing else would tell.
    if (unfinished.size > 0) node.warn(cutOffText(unfinished.size));
    for (const done of unfinished) done(closed());
    unfinished.clear();
    if (!(held.device instanceof HifiError)) held.device.dropClosedCallers();
  });
}

function cutOffText(count: number): string {
  return `The flow stopped before ${count === 1 ? '1 message was' : `${count} messages were`} finished (HIFI_CLOSED).`;
}

/** A fault of our own still ends its message with a code that flows know. */
function unexpected(node: Node, thrown: unknown): HifiError {
  node.warn(thrown instanceof Error ? thrown.stack : thrown);
  return refused(`The command could not be carried out: ${messageOf(thrown)}. Please report this as a bug.`);
}
