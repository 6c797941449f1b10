/** A cable to a simulated unit that drops, corrupts, delays, splits and disconnects while `faults.on` is set. */
export class FaultyTransport {
  private cable;
  private deliverAt = 0;

  /** `deliver` hands bytes to the unit, so that the run can watch what they do. */
  constructor(private readonly parts) {}

  async open(events) {
    const { unit, clock, random } = this.parts;
    if (unit.unplugged) throw new Error('The cable is out.');
    const cable = {
      pulled: () => events.lost('The cable was pulled.'),
      data: (bytes) => {
        const delay = this.strikes('delays', 0.02) ? random.below(800) : 0;
        for (const chunk of this.damaged(bytes)) {
          this.deliverAt = Math.max(this.deliverAt, clock.now() + 1 + delay) + random.below(2);
          clock.after(this.deliverAt - clock.now(), () => this.cable === cable && events.data(chunk));
        }
      },
    };
    unit.attach((this.cable = cable));
  }

  write(bytes) {
    // The vendors ask for a frame in one piece, and one write keeps it so.
    const chunks = this.damaged(bytes);
    if (this.cable && chunks.length > 0) this.parts.deliver(Buffer.concat(chunks));
  }

  async close() {
    this.parts.unit.detach(this.cable);
    this.cable = undefined;
  }

  private strikes(kind, odds) {
    const { faults, random } = this.parts;
    return faults.on && random.chance(odds) && ++faults[kind];
  }

  private damaged(original) {
    const { random, isText } = this.parts;
    if (this.strikes('drops', 0.01)) return [];
    const bytes = Buffer.from(original);
    if (this.strikes('corruptions', 0.01)) {
      const position = random.below(bytes.length);
      // With no checksum nobody can tell one digit from another, so text is hit by a control character.
      bytes[position] = isText ? 1 + random.below(8) : bytes[position] ^ (1 << random.below(8));
    }
    if (bytes.length < 2 || !this.strikes('splits', 0.3)) return [bytes];
    const cut = 1 + random.below(bytes.length - 1);
    return [bytes.subarray(0, cut), bytes.subarray(cut)];
  }
}
