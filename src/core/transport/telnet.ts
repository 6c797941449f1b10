export const IAC = 0xff;
export const DONT = 0xfe;
export const DO = 0xfd;
const WONT = 0xfc;
export const WILL = 0xfb;
export const SB = 0xfa;
export const SE = 0xf0;

/** Doubles each FF, which would otherwise start a telnet command. */
export function escapeTelnet(bytes: Buffer): Buffer {
  if (!bytes.includes(IAC)) return bytes;
  return Buffer.from([...bytes].flatMap((byte) => (byte === IAC ? [IAC, IAC] : [byte])));
}

/** Noise that looks like the start of a subnegotiation must not swallow the stream. */
const MAX_SUBNEGOTIATION = 256;

/** What the other end says in telnet's own talk. */
export interface TelnetListener {
  /** `verb` is WILL, WONT, DO or DONT. */
  option(verb: number, option: number): void;
  /** The bytes between SB and SE, with a doubled FF made single. */
  subnegotiation(bytes: Buffer): void;
}

/** Takes telnet's own talk out of a stream, in any split, and answers its negotiation. */
export class TelnetFilter {
  private mode: 'data' | 'command' | 'option' | 'sub' | 'subCommand' = 'data';
  private verb = 0;
  private sub: number[] = [];
  /** Each request is answered once, or two polite ends would never stop. */
  private readonly settled = new Set<number>();

  constructor(
    private readonly reply: (bytes: Buffer) => void,
    private readonly accepted: readonly number[] = [],
    private readonly listener?: TelnetListener,
  ) {}

  /** Whether a telnet command has begun and not ended. */
  get pending(): boolean {
    return this.mode !== 'data';
  }

  /** Gives up an unfinished command, which was noise. */
  reset(): void {
    this.mode = 'data';
  }

  /** Offers or asks for an option. */
  request(verb: typeof WILL | typeof DO, option: number): Buffer {
    this.settled.add(verb * 256 + option);
    return Buffer.from([IAC, verb, option]);
  }

  /** The data in a chunk. */
  filter(chunk: Buffer): Buffer {
    if (this.mode === 'data' && !chunk.includes(IAC)) return chunk;
    const data = Buffer.allocUnsafe(chunk.length);
    let length = 0;
    for (const byte of chunk) if (this.isData(byte)) data[length++] = byte;
    return data.subarray(0, length);
  }

  private isData(byte: number): boolean {
    switch (this.mode) {
      case 'data':
        if (byte !== IAC) return true;
        this.mode = 'command';
        return false;
      case 'command':
        this.verb = byte;
        this.sub = [];
        if (byte === SB) this.mode = 'sub';
        else this.mode = byte >= WILL && byte <= DONT ? 'option' : 'data';
        return byte === IAC;
      case 'option':
        this.mode = 'data';
        this.answer(byte);
        this.listener?.option(this.verb, byte);
        return false;
      case 'sub':
      case 'subCommand':
        this.takeSubnegotiation(byte);
        return false;
    }
  }

  private takeSubnegotiation(byte: number): void {
    if (this.mode === 'sub' && byte === IAC) this.mode = 'subCommand';
    else if (this.mode === 'subCommand' && byte === SE) {
      this.mode = 'data';
      this.listener?.subnegotiation(Buffer.from(this.sub));
    } else this.mode = this.sub.push(byte) > MAX_SUBNEGOTIATION ? 'data' : 'sub';
  }

  private answer(option: number): void {
    if (this.verb !== DO && this.verb !== WILL) return;
    const [yes, no] = this.verb === DO ? [WILL, WONT] : [DO, DONT];
    if (this.settled.has(yes * 256 + option)) return;
    this.settled.add(yes * 256 + option);
    this.reply(Buffer.from([IAC, this.accepted.includes(option) ? yes : no, option]));
  }
}
