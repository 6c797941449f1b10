// The first reading of what a message brings, before a control gives it a meaning.
// What has one sensible meaning is understood. What has two, or none, is refused with the cause.
import { badValue, show } from '../errors';
import { MAX_NAME_LENGTH, rejectOversized } from './limits';
import { isRecord, unwrap } from './values';

const NAMES = ['zone', 'tuner', 'command', 'setting'] as const;
type Given = { value?: unknown } & { [name in (typeof NAMES)[number]]?: unknown };

/** These take one word or number, and never an object. */
const PLAIN_CONTROLS = ['power', 'mute', 'source', 'playback'];
/** Where other nodes and gateways put the value that matters. */
const USUAL_FIELDS = ['state', 'value', 'val', 'payload', 'action'];

/** Checks a request's names, and gives it back with its value as the flow means it. */
export function readRequest<R extends Given>(operation: string, request: R): R {
  for (const name of NAMES) {
    if (request[name] === undefined) continue;
    rejectOversized(`The ${name}`, request[name], MAX_NAME_LENGTH);
    rejectOtherEncoding(`The ${name}`, request[name]);
  }
  // A command's schema decides how its value is read: it may ignore it, and `raw` keeps its Buffer.
  if (operation === 'command') return request;
  const value = readValue(operation, request.value);
  return value === request.value ? request : { ...request, value };
}

function readValue(control: string, input: unknown): unknown {
  if (typeof input === 'number' || typeof input === 'boolean') return input;
  rejectOversized('The value', input);
  rejectOtherEncoding('The value', input);
  const value = unwrap(input);
  if (isRecord(value) && PLAIN_CONTROLS.includes(control)) {
    const advice = fieldAdvice(value, control);
    if (advice) throw badValue(`${show(value)} is an object, but ${control} takes a single value. ${advice}`);
  }
  if (typeof value !== 'string') return value;
  rejectBrokenJson('The value', value);
  if (/[\r\n]/.test(value.trim())) {
    throw badValue(`${show(value)} holds more than one value. Send each line as a message of its own.`);
  }
  // Some MQTT clients send every value as JSON, so text comes in quotes.
  return /^\s*"([^"\\]*)"\s*$/.exec(value)?.[1] ?? value;
}

/** How to pick the value out of another node's object, such as `{ state: "ON" }`. */
export function fieldAdvice(value: Record<string, unknown>, control: string): string | undefined {
  const fields = Object.keys(value);
  const field = [control, ...USUAL_FIELDS].flatMap((usual) => fields.filter((name) => name.toLowerCase() === usual))[0];
  const name = field ?? fields[0];
  if (name === undefined) return undefined;
  const path = /^[a-z_]\w{0,40}$/i.test(name) ? `.${name}` : `[${show(name)}]`;
  return `To use one of its fields, set the node's Value to msg.payload${path}.`;
}

type Fail = (text: string) => Error;

/** For text that is still text after `unwrap`. */
export function rejectBrokenJson(subject: string, text: string, fail: Fail = badValue): void {
  if (!/^\s*\{/.test(text) || !/[:=]/.test(text)) return;
  throw fail(
    `${subject} is broken JSON: ${show(text)}. Put names and text in straight double quotes, close every bracket, and leave out a last comma.`,
  );
}

/** Without a byte-order mark, UTF-16 cannot be told from a binary number: 00 32 is "2" or 50. */
export function rejectOtherEncoding(subject: string, input: unknown, fail: Fail = badValue): void {
  const text = Buffer.isBuffer(input) ? unwrap(input) : input;
  if (typeof text !== 'string') return;
  if (text.includes('\0')) {
    throw fail(`${subject} holds zero bytes, so it is UTF-16 with no byte-order mark, or binary. Send UTF-8 text.`);
  }
  if (text !== input && text.includes('\ufffd')) {
    throw fail(`${subject} is not UTF-8. It may be Latin-1 or binary. Send UTF-8 text.`);
  }
}
