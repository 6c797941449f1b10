import {
  type CommandCall,
  type DriverContext,
  type Echoes,
  type ExchangeOptions,
  type HifiError,
  type Line,
  type Model,
  type Outcome,
  refused,
  show,
} from '../../../src/core/kit';
import { toLine } from '../codec/encode';
import type { FrameOf, NexusFrame } from '../codec/frames';

export type NexusLine = Line<NexusFrame>;
export type Context = DriverContext<Model, NexusFrame>;

export type AskSource = (line: NexusLine, zone: string) => Promise<unknown>;

/** Carries out a named command, or gives undefined if it is not one of its own. */
export interface CommandHandler {
  command(line: NexusLine, call: CommandCall): Promise<Outcome> | undefined;
}

export function refusal(body: string, { reason }: FrameOf<'error'>): HifiError {
  if (reason === 'iPod in use') {
    return refused('The iPod is in use by a keypad. Try again when the keypad has let go of it.');
  }
  const hint = body.startsWith('I_') ? ' Check that an iPod is docked, and that it has this record or track.' : '';
  return refused(`The unit refused ${show(body)}${reason === undefined ? '' : ` (${show(reason)})`}.${hint}`);
}

/** Sends a message. `read` picks its reply from whatever comes, and is the place to update the state. */
export function request<R>(
  line: NexusLine,
  body: string,
  read: (frame: NexusFrame) => R | undefined,
  options?: ExchangeOptions,
): Promise<R> {
  const match = (frame: NexusFrame) => {
    if (frame.type === 'error') throw refusal(body, frame);
    return read(frame);
  };
  return line.exchange(toLine(body), match, options);
}

/** Sends a command. `accepted` runs on its OK, before any later line of the same read. */
export function send(line: NexusLine, body: string, accepted?: () => void, options?: ExchangeOptions): Promise<true> {
  const read = (frame: NexusFrame) => {
    if (frame.type !== 'ok') return undefined;
    accepted?.();
    return true as const;
  };
  return request(line, body, read, options);
}

/** Like `send`, for a key, which the controller may report back in the same words. */
export function sendKey(
  line: NexusLine,
  echoes: Echoes,
  body: string,
  accepted?: () => void,
  options?: ExchangeOptions,
): Promise<true> {
  return echoes.during(body, () => send(line, body, accepted, options));
}
