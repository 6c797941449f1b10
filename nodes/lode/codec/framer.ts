import { ByteStore, type Framer, type FrameSink, LineFramer } from '../../../src/core/kit';
import { decode, layoutOf, nameOf } from './decode';
import type { Transcoder } from './encoding';
import { FieldReader } from './fields';
import type { Message } from './frames';

/** For a line, and for a message of several lines. Counted in UTF-8, without line ends. */
const MAX_MESSAGE_BYTES = 4 * 1024 * 1024;

/** Telnet may put a NUL after a CR, and a server may put a byte-order mark before every message. */
const PADDING = /^[\0\ufeff]+/;

export function textOf(line: Buffer): string {
  return line.toString().replace(PADDING, '');
}

interface OpenMessage {
  name: string;
  reader: FieldReader;
  length: number;
}

/** Joins lines into messages. It never waits for a count of rows, because the server's counts can be wrong. */
export class MessageFramer implements Framer {
  private readonly lines: LineFramer<string>;
  private readonly held = new ByteStore();
  private open: OpenMessage | undefined;

  constructor(
    private readonly sink: FrameSink<Message>,
    private readonly transcoder: Transcoder,
  ) {
    const lineSink: FrameSink<string> = {
      frame: (line, raw) => this.readLine(line, raw),
      drop: (bytes, reason) => this.dropLine(bytes, reason),
    };
    this.lines = new LineFramer(lineSink, textOf, MAX_MESSAGE_BYTES);
  }

  get pending(): number {
    return this.held.length + this.lines.pending + Number(this.transcoder.pending);
  }

  push(chunk: Buffer): void {
    this.lines.push(this.transcoder.toUtf8(chunk));
  }

  quiet(): void {
    this.transcoder.reset();
    this.lines.quiet();
    this.endMessage();
  }

  private readLine(line: string, raw: Buffer): void {
    const start = line.trimStart();
    if (start === '' && !this.open) return;
    if (start.startsWith('~')) {
      this.endMessage();
      const name = nameOf(start);
      if (name !== undefined) this.open = { name, reader: new FieldReader(layoutOf(name)), length: 0 };
    }
    const { open } = this;
    if (!open) return this.dropLine(raw, 'not a message');
    open.length += raw.length - 1;
    if (open.length > MAX_MESSAGE_BYTES) return this.dropLine(raw, 'message too long');
    open.reader.read(line);
    if (open.reader.complete) this.endMessage(raw);
    else this.held.append(raw);
  }

  private endMessage(lastLine?: Buffer): void {
    const { open } = this;
    if (!open) return;
    const fields = open.reader.finish();
    const raw = this.takeHeld(lastLine);
    if (fields) this.sink.frame(decode(open.name, fields.slice(1)), raw);
    else this.sink.drop(raw, 'unfinished message');
  }

  /** A message that has lost one of its lines goes with it. */
  private dropLine(bytes: Buffer, reason: string): void {
    if (this.open) this.sink.drop(this.takeHeld(), reason);
    this.sink.drop(this.transcoder.toWire(bytes), reason);
  }

  private takeHeld(lastLine?: Buffer): Buffer {
    this.open = undefined;
    // Most messages are one line, which needs no copy.
    if (lastLine && this.held.length === 0) return this.transcoder.toWire(lastLine);
    if (lastLine) this.held.append(lastLine);
    const raw = this.transcoder.toWire(this.held.view());
    this.held.clear();
    return raw;
  }
}
