export interface TransportEvents {
  data(chunk: Buffer): void;
  /** The link ended without `close`. The text names the likely cause. */
  lost(problem: string): void;
  /**
   * Why the serial line may not have the settings that were asked for, or nothing once it has them.
   * Until `isFinal`, a bridge's answer may still be on its way.
   */
  lineDoubt?(doubt: string | undefined, isFinal: boolean): void;
}

/** One attempt at a link. It is opened once and never again. */
export interface Transport {
  /** Rejects with an error whose message names the likely cause and the fix. */
  open(events: TransportEvents): Promise<void>;
  write(bytes: Buffer): void;
  /** Safe in every state, also twice and during `open`. No event follows it. */
  close(): Promise<void>;
  readonly setBaudRate?: (baudRate: number) => Promise<void>;
}

/** More unsent bytes than this mean that the other end has stopped reading. */
export const MAX_UNSENT_BYTES = 1024 * 1024;

export interface Framing {
  dataBits: 5 | 6 | 7 | 8;
  parity: 'none' | 'odd' | 'even' | 'mark' | 'space';
  stopBits: 1 | 2;
}

/** In the order of their RFC 2217 codes, from 1. */
export const PARITIES = ['none', 'odd', 'even', 'mark', 'space'] as const;

/** Reads a checked text like `8N1`. */
export function parseFraming(text: string): Framing {
  return {
    dataBits: Number(text[0]) as Framing['dataBits'],
    parity: PARITIES.find((parity) => parity[0] === text[1]?.toLowerCase()) ?? 'none',
    stopBits: text[2] === '2' ? 2 : 1,
  };
}
