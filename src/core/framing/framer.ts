/** A decoded message: plain data with named fields, as `hifi-status` outputs it. */
export interface Frame {
  type: string;
}

/** Every byte that a framer takes ends in a frame or is dropped. The buffers are the sink's to keep. */
export interface FrameSink<F> {
  frame(frame: F, raw: Buffer): void;
  /** Noise must come here and not as an unknown frame: a frame tells the core that the unit is answering. */
  drop(bytes: Buffer, reason: string): void;
}

/** Turns a byte stream into frames. It is bounded, takes any split of the stream, and has no timers. */
export interface Framer {
  push(chunk: Buffer): void;
  /** How many bytes are held for a frame that is not yet whole. */
  readonly pending: number;
  /** Nothing has come for `Timings.quietMs` while bytes were pending. */
  quiet(): void;
}
