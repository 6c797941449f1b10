import { StringDecoder } from 'node:string_decoder';
import { TelnetFilter } from '../../../src/core/kit';

export const PORTS = { utf8: 6667, utf16: 6668, ascii: 6669 } as const;
export type Encoding = keyof typeof PORTS;
export const ENCODINGS = Object.keys(PORTS) as Encoding[];

export const ENCODING_ADVICE =
  'The port and the encoding option must agree: 6667 is UTF-8, 6668 is UTF-16 and 6669 is ASCII.';

/** The `encoding` option, else the port's own, else the server's default. */
export function encodingOf(option: unknown, port?: number): Encoding {
  return ENCODINGS.find((name) => name === option) ?? ENCODINGS.find((name) => PORTS[name] === port) ?? 'utf8';
}

/** One connection's bytes, to and from UTF-8, in which a line end is never part of another character. */
export interface Transcoder {
  toUtf8(chunk: Buffer): Buffer;
  /** What stood on the wire for some of that UTF-8. */
  toWire(utf8: Buffer): Buffer;
  /** Whether a character, or a telnet command, is half received. */
  readonly pending: boolean;
  /** Gives up what is half received. */
  reset(): void;
}

export interface TranscoderEvents {
  /** An answer to telnet negotiation. */
  reply(bytes: Buffer): void;
  /** The other end has turned out to be little-endian, so it may have misread all that was sent before. */
  reordered?(): void;
}

export function createTranscoder(encoding: Encoding, events: TranscoderEvents): Transcoder {
  return encoding === 'utf16' ? new Utf16(events) : new EightBit((bytes) => events.reply(bytes));
}

/** UTF-8 and its subset ASCII. Neither has the byte FF, so telnet commands can be told from text. */
class EightBit extends TelnetFilter implements Transcoder {
  readonly toUtf8 = (chunk: Buffer) => this.filter(chunk);
  readonly toWire = (utf8: Buffer) => utf8;
}

/** A byte-order mark and `~`, as each order's bytes read when taken as big-endian. */
const BIG_ENDIAN_SIGNS = [0xfeff, 0x007e];
const LITTLE_ENDIAN_SIGNS = [0xfffe, 0x7e00];
const LITTLE_ENDIAN_LINE_ENDS = [0x0d00, 0x0a00];
const NOTHING = Buffer.alloc(0);

/** Big-endian, unless the first byte-order mark or `~` shows otherwise. */
class Utf16 implements Transcoder {
  private order: 'big' | 'little' | undefined;
  private oddByte = NOTHING;
  /** It keeps the first half of a surrogate pair until the second comes. */
  private decoder = new StringDecoder('utf16le');

  constructor(private readonly events: TranscoderEvents) {}

  get pending(): boolean {
    return this.oddByte.length > 0;
  }

  toUtf8(chunk: Buffer): Buffer {
    const bytes = Buffer.concat([this.oddByte, chunk]);
    const units = bytes.subarray(0, bytes.length - (bytes.length % 2));
    this.oddByte = Buffer.from(bytes.subarray(units.length));
    const bigEndianLength = this.order === undefined ? this.findOrder(units) : this.order === 'big' ? units.length : 0;
    units.subarray(0, bigEndianLength).swap16();
    return Buffer.from(this.decoder.write(units));
  }

  toWire(utf8: Buffer): Buffer {
    const units = Buffer.from(utf8.toString(), 'utf16le');
    return this.order === 'little' ? units : units.swap16();
  }

  reset(): void {
    this.oddByte = NOTHING;
    this.decoder = new StringDecoder('utf16le');
  }

  /** Gives the length of the part that is to be read as big-endian. */
  private findOrder(units: Buffer): number {
    for (let at = 0; at < units.length && this.order === undefined; at += 2) {
      const unit = units.readUInt16BE(at);
      if (BIG_ENDIAN_SIGNS.includes(unit)) this.order = 'big';
      // A greeting must end in either order, or the first message would be taken for the rest of it.
      else if (LITTLE_ENDIAN_LINE_ENDS.includes(unit)) units.writeUInt16LE(unit, at);
      else if (LITTLE_ENDIAN_SIGNS.includes(unit)) {
        this.order = 'little';
        this.events.reordered?.();
        return at;
      }
    }
    return units.length;
  }
}
