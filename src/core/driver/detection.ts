import type { Framer, FrameSink } from '../framing/framer';
import type { LineSettings, Options } from '../model/model';

/** What has come from the unit since a question began. */
export interface Heard {
  frames<F>(createFramer: (sink: FrameSink<F>) => Framer): F[];
}

export interface Question<R> {
  /** Messages that change nothing on any unit of the family. They go one by one, until one is answered. */
  queries: readonly Buffer[];
  timings: { gapMs: number; replyMs: number };
  /** Undefined until the answer is there. Our own queries may come back as an echo, and must not count. */
  read: (heard: Heard) => R | undefined;
}

/** One open link, at one baud rate or TCP port. */
export interface Probe {
  /** Undefined on a plain TCP link, where a bridge may be at any rate. */
  readonly baudRate: number | undefined;
  /** Undefined on a serial port. */
  readonly port: number | undefined;
  ask<R>(question: Question<R>): Promise<R | undefined>;
}

/** What a unit has shown of itself. */
export interface Identity {
  /** Every model that fits, with the options that it needs. */
  models: readonly { id: string; options?: Options }[];
  /** Its answer, in a few words. */
  said: string;
}

/** How a family's units are found. The search tries the line settings and TCP ports of all of its models. */
export interface Detection {
  /** What an owner may have set in place of a model's own. */
  moreLines?: readonly LineSettings[];
  morePorts?: readonly number[];
  identify(probe: Probe): Promise<Identity | undefined>;
  /** Sent last on each link, even after a cancel, so that the unit is not left inside a message. */
  terminator?: Buffer;
  /** For models that cannot be asked: reads what a key press has sent. */
  overhear?(heard: Heard): Identity | undefined;
  /** The SSDP type by which its units can be found on a network. */
  searchTarget?: string;
}
