import type { Clock, Timer } from '../../../src/core/kit';
import { IPOD_IDLE_MS, type Slot, TRANSPORT } from '../codec/codes';
import { type Answer, OK, SimulatedIpod } from './ipod';

const KEYPAD_KEYS = new Map<string, number>([
  ['pause', TRANSPORT.toggle],
  ['forward', TRANSPORT.next],
  ['rewind', TRANSPORT.previous],
]);

/** The two expansion slots, and the serial port's hold on one of them. */
export class SimulatedDocks {
  readonly ipods: Record<Slot, SimulatedIpod>;
  held: Slot | undefined;
  private reportsTracks = false;
  private idleTimer: Timer | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly report: (lines: readonly string[]) => void,
  ) {
    const trackChanged = (lines: string[]) => this.reportsTracks && report(lines);
    this.ipods = { 1: new SimulatedIpod(1, clock, trackChanged), 2: new SimulatedIpod(2, clock, trackChanged) };
  }

  answer(text: string): Answer {
    const [, name, numbers] = /^I_([A-Z]+[12]?)(?: (\d{1,10}(?:,\d{1,10})*))?$/.exec(text) ?? [];
    if (name === undefined) return undefined;
    const answer = numbers === undefined ? this.answerOwn(name) : undefined;
    this.restartTimer();
    return answer ?? (this.held && this.ipods[this.held].answer(name, numbers?.split(',').map(Number) ?? []));
  }

  /** A function key from a zone, which does nothing while the serial port has the iPod. */
  press(slot: Slot, key: string): void {
    const code = KEYPAD_KEYS.get(key);
    if (code !== undefined && this.held !== slot) this.ipods[slot].press(code);
  }

  private answerOwn(name: string): Answer {
    if (name === 'SLOT1' || name === 'SLOT2') {
      const slot = name === 'SLOT1' ? 1 : 2;
      if (this.ipods[slot].inUse) return ['ERR iPod in use'];
      this.held = slot;
    } else if (name === 'RELIPOD') this.held = undefined;
    else if (name === 'METADATAAON' || name === 'METADATAOFF') this.reportsTracks = name === 'METADATAAON';
    else return undefined;
    return OK;
  }

  private restartTimer(): void {
    const { held } = this;
    this.idleTimer?.cancel();
    if (held === undefined) return;
    this.idleTimer = this.clock.after(IPOD_IDLE_MS, () => {
      this.held = undefined;
      this.report([`Slot${held} timeout`]);
    });
  }
}
