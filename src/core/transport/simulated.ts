import { type Clock, TimerGroup } from '../clock';
import type { Cable, SimulatedUnit } from '../simulation/simulated-unit';
import type { Transport, TransportEvents } from './transport';

const UNPLUGGED = "The simulator's cable is pulled out. Plug it in again in the hi-fi sidebar.";

export class SimulatedTransport implements Transport {
  private readonly timers: TimerGroup;
  private cable: Cable | undefined;
  private inbound: Buffer[] = [];

  constructor(
    private readonly unit: SimulatedUnit,
    clock: Clock,
  ) {
    this.timers = new TimerGroup(clock);
  }

  open(events: TransportEvents): Promise<void> {
    if (this.unit.unplugged) return Promise.reject(new Error(UNPLUGGED));
    this.cable = {
      data: (bytes) => {
        // As on a real wire, an answer never arrives inside the write that caused it.
        if (this.inbound.push(bytes) > 1) return;
        this.timers.after(1, () => events.data(Buffer.concat(this.inbound.splice(0))));
      },
      pulled: () => {
        void this.close();
        events.lost(UNPLUGGED);
      },
    };
    this.unit.attach(this.cable);
    return Promise.resolve();
  }

  write(bytes: Buffer): void {
    if (this.cable) this.unit.receive(bytes);
  }

  /** A simulated wire has no speed to change. */
  setBaudRate(): Promise<void> {
    return Promise.resolve();
  }

  close(): Promise<void> {
    if (this.cable) this.unit.detach(this.cable);
    this.cable = undefined;
    this.timers.cancelAll();
    return Promise.resolve();
  }
}
