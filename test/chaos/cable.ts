/** The slowest link that the product promises to work on, each way. */
export const MAX_DELAY_MS = 1000;

/** The cable to a simulated unit. It delays both ways, and while `isNoisy` it drops, corrupts, splits and stalls. */
export class Cable {
  delayMs = 0;
  isNoisy = false;
  /** When the last bytes that are on their way will arrive. */
  arrivesAt = { toUnit: 0, fromUnit: 0 };
  /** When the present link opened. */
  openedAt;

  /** `on` has `wrote(write)`, `deliver(bytes, write)`, `said()`, `heard(bytes)`, `opened()`, `broke()` and `struck(kind)`. */
  constructor(private readonly parts) {}

  /** One attempt at a link, for the device. */
  createTransport() {
    const { unit, clock, on } = this.parts;
    let link;
    const end = () => {
      if (!link) return;
      unit.detach(link);
      link = this.openedAt = undefined;
      on.broke();
    };
    const carry = (way, bytes, arrive) => {
      const stall = this.strikes('stalls', 0.03) ? this.parts.random.below(MAX_DELAY_MS) : 0;
      const delay = Math.max(this.delayMs, stall, way === 'fromUnit' ? 1 : 0);
      // The vendors ask for a command in one piece, and one write keeps it so.
      for (const chunk of way === 'fromUnit' ? this.split(this.damaged(bytes)) : this.damaged(bytes)) {
        this.arrivesAt[way] = Math.max(this.arrivesAt[way], clock.now() + delay);
        clock.after(this.arrivesAt[way] - clock.now(), () => link && arrive(chunk));
      }
    };
    return {
      open: async (events) => {
        if (unit.unplugged) throw new Error('The cable is out.');
        link = {
          pulled: () => (end(), events.lost('The cable was pulled.')),
          data: (bytes) => {
            on.said();
            carry('fromUnit', bytes, (chunk) => (on.heard(chunk), events.data(chunk)));
          },
        };
        this.openedAt = clock.now();
        on.opened();
        unit.attach(link);
      },
      write: (bytes) => {
        const write = { at: clock.now(), bytes };
        on.wrote(write);
        carry('toUnit', bytes, (chunk) => on.deliver(chunk, write));
      },
      close: async () => end(),
      setBaudRate: async () => {},
    };
  }

  private strikes(kind, odds) {
    if (!this.isNoisy || !this.parts.random.chance(odds)) return false;
    this.parts.on.struck(kind);
    return true;
  }

  private damaged(original) {
    const { random, isText } = this.parts;
    if (this.strikes('drops', 0.03)) return [];
    if (!this.strikes('corruptions', 0.03)) return [original];
    const bytes = Buffer.from(original);
    const position = random.below(bytes.length);
    // With no checksum nobody can tell one digit from another, so text is hit by a control character.
    bytes[position] = isText ? 1 + random.below(8) : bytes[position] ^ (1 << random.below(8));
    return [bytes];
  }

  private split(chunks) {
    const [bytes] = chunks;
    if (!(bytes?.length > 1) || !this.isNoisy || !this.parts.random.chance(0.3)) return chunks;
    const cut = 1 + this.parts.random.below(bytes.length - 1);
    return [bytes.subarray(0, cut), bytes.subarray(cut)];
  }
}
