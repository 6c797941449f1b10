/** In milliseconds. */
export const TIMINGS = {
  /** The acknowledgement sets the pace. */
  gapMs: 0,
  /** The unit answers within 35 ms at its own socket. The rest is for USB adapters and network bridges. */
  replyMs: 500,
  /** Under `replyMs`, so that an acknowledgement behind a broken status telegram is still found in time. */
  quietMs: 300,
  /** No figure is published. A unit that needs longer says that it is busy. */
  powerOnMs: 1500,
  /** How long after power on "busy" and silence mean that it is still starting. */
  startUpMs: 30_000,
  /** How long two bytes that could also begin a status must stand alone. A USB adapter can hold the rest for 16 ms. */
  undecidedMs: 40,
  /** A status has already shown the result, but the unit may not listen again until it has acknowledged. */
  trailingAckMs: 60,
  /** How long to wait after "busy" or "refused", in case that was an older ACK and the true one follows. */
  correctionMs: 200,
  /** The K1AV and E-series want volume steps 100 to 110 ms apart. */
  volumeStepMs: 102,
  /** An E-series amplifier hears nothing for about 40 ms while it forwards a system command. */
  forwardingMs: 42,
  /** From the last command of a run to the poll that shows its effect. */
  readBackMs: 250,
  /** How long a tuner is taken to wait for a second digit. */
  digitEntryMs: 2000,
} as const;

/** How often a command is sent to a unit that says it is busy, once it has started. */
export const BUSY_ATTEMPTS = 4;
