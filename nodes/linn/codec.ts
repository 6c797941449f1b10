import { type Framer, type FrameSink, LineFramer } from '../../src/core/kit';
import { decodeReply, type Reply } from './replies';

/** The list of commands, the longest line, has some 150 characters. */
export const MAX_LINE_LENGTH = 512;

const PARITY_BIT = 0x80;
const LINE = /^ *(?:#([^#$]{1,20})# *)?(?:&([^&$]{1,20})& *)?(?:@([^@$]{1,20})@ *)?(?:(!) *)?(?:\$([^$]+)\$ *)?$/;

/** The identifiers of a line in a daisy chain. */
export interface Envelope {
  from?: string;
  group?: string;
  to?: string;
}

/** `ack` is the first of a command's two replies. An `unasked` line is no reply at all. */
export type LinnFrame = (Reply | { type: 'ack' }) & Envelope & { unasked?: true };

export interface LinnOptions {
  destination?: string;
  softwareParity?: boolean;
}

export function encodeCommand(text: string, { destination, softwareParity }: LinnOptions): Buffer {
  const bytes = Buffer.from(`${destination ? `@${destination}@` : ''}$${text}$\r\n`, 'latin1');
  if (softwareParity) bytes.forEach((byte, index) => (bytes[index] = withEvenParity(byte)));
  return bytes;
}

function withEvenParity(byte: number): number {
  let parity = 0;
  for (let bits = byte; bits > 0; bits >>= 1) parity ^= bits & 1;
  return parity ? byte | PARITY_BIT : byte;
}

/** The parts of a line in either direction, or undefined for noise. */
export function splitLine(line: string): { envelope: Envelope; isReply: boolean; body?: string } | undefined {
  const match = /[^ -~]/.test(line) ? null : LINE.exec(line);
  if (!match) return undefined;
  const [, from, group, to, mark, body] = match;
  const envelope = { ...(from && { from }), ...(group && { group }), ...(to && { to }) };
  return { envelope, isReply: mark !== undefined, body };
}

function decodeLine(line: string): LinnFrame | undefined {
  const parts = splitLine(line);
  if (!parts) return undefined;
  const { envelope, isReply, body } = parts;
  if (body === undefined) return isReply ? { type: 'ack', ...envelope } : undefined;
  return Object.assign(decodeReply(body), envelope, isReply ? undefined : ({ unasked: true } as const));
}

/** Lines of 7-bit text. A port at 8N1 delivers the parity as bit 7, also in the line ends. */
export function createTextFramer<F>(sink: FrameSink<F>, decode: (line: string) => F | undefined): Framer {
  const lines = new LineFramer(sink, (line) => decode(line.toString('latin1')), MAX_LINE_LENGTH);
  return {
    push(chunk) {
      const masked = Buffer.allocUnsafe(chunk.length);
      for (let index = 0; index < chunk.length; index++) masked[index] = (chunk[index] ?? 0) & ~PARITY_BIT;
      lines.push(masked);
    },
    quiet: () => lines.quiet(),
    get pending() {
      return lines.pending;
    },
  };
}

export function createReplyFramer(sink: FrameSink<LinnFrame>): Framer {
  return createTextFramer(sink, decodeLine);
}

/** In a chain, other units' lines and our own commands come by too. */
export function isFromOurUnit({ from, to }: LinnFrame, { destination }: LinnOptions): boolean {
  if (!destination) return true;
  const ours = destination.toUpperCase();
  return (from?.toUpperCase() ?? ours) === ours && to?.toUpperCase() !== ours;
}
