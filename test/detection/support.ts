import { detect } from '../../nodes/device/admin/detect';
import { catalogue } from '../../nodes/device/catalogue';
import { SimulatedUnit } from '../../src/core/simulation/simulated-unit';
import { FakeClock } from '../support/clock';

export const SERIAL = { transport: 'serial', path: '/dev/hifi-test' };
export const NETWORK = { transport: 'tcp', host: '127.0.0.1' };
export const BRIDGE = { ...NETWORK, port: 4001 };

/**
 * A simulator on a fake clock, at the end of a cable that stays in. As on a serial line, the unit does not learn
 * that the port was closed and opened, so a part message stays with it.
 */
export class Bench {
  clock = new FakeClock();
  /** Each write: `{ bytes, baudRate, port }`. */
  writes = [];
  /** Its answers get lost, so that a search runs to its end. */
  mute = false;
  openLinks = 0;
  family;
  model;
  unit;
  baudRate;
  port;
  private events;

  constructor(id, { options = {}, quirks = [], baudRate, port } = {}) {
    const { family, entry } = catalogue.find(id);
    this.family = family.id;
    this.model = catalogue.model(entry, options);
    this.baudRate = baudRate ?? this.model.line?.baudRate;
    this.port = port ?? this.model.tcpPort;
    this.unit = new SimulatedUnit(entry, this.model, options, this.clock, quirks);
    this.unit.attach({
      data: (bytes) => this.clock.after(1, () => this.mute || this.events?.data(bytes)),
      pulled: () => {},
    });
  }

  transport = ({ transport, baudRate, port }) => {
    const fits = transport === 'tcp' || baudRate === this.baudRate;
    return {
      open: async (events) => {
        this.openLinks++;
        if (transport === 'tcp' && ![this.port, BRIDGE.port].includes(port)) throw new Error(`Port ${port} refused.`);
        if (fits) this.events = events;
      },
      write: (bytes) => {
        this.writes.push({ bytes, baudRate, port });
        // At another rate the unit gets noise.
        this.unit.receive(fits ? bytes : Buffer.from(bytes.map((byte) => byte | 0xf0).map((byte) => byte & 0xf8)));
      },
      close: async () => {
        this.openLinks--;
        this.events = undefined;
      },
    };
  };

  start(place, more = {}) {
    return detect({ family: this.family, ...place }, [], {
      clock: this.clock,
      createTransport: this.transport,
      ...more,
    });
  }

  detect(place, more?) {
    return this.clock.wait(this.start(place, more));
  }
}
