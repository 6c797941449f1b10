import type { Rounds } from '../connection/health';
import type { Questions } from '../connection/readiness';
import type { Driver, Query } from '../driver/driver';
import type { Line } from '../driver/line';
import type { State } from '../driver/state';
import type { Frame } from '../framing/framer';
import { ifKnown } from '../input/values';
import { storedAs, type Zone } from './zone';

/** What a poll reads of each zone, where the driver has no round of its own. */
const POLLED = ['power', 'source', 'volume', 'mute'];
const WATCHED = ['power', 'volume'];

/** The queries that the core makes by itself, out of what each model says can be asked. */
export class CoreQueries implements Rounds, Questions {
  private checks = 0;

  constructor(
    private readonly driver: () => Driver,
    private readonly state: State,
    private readonly zones: () => Zone[],
  ) {}

  poll(): Iterable<Query<Frame>> {
    return this.driver().poll?.() ?? this.read(this.zones(), POLLED);
  }

  /** Besides testing the link, this looks for a change that the unit did not report: in zone 1, and one more in turn. */
  idleCheck(): Iterable<Query<Frame>> {
    const [first, ...others] = this.zones();
    const zones = [first, others[this.checks++ % others.length]].filter((zone) => zone !== undefined);
    return this.read(zones, WATCHED);
  }

  isAwake(id: string) {
    const driver = this.driver();
    const zone = this.zones().find((each) => each.id === id);
    const own = driver.isAwake?.bind(driver);
    if (own) return (line: Line<Frame>) => own(line, id);
    const query = zone && this.query(zone, ['volume', 'source', 'power']);
    return (
      query &&
      (async (line: Line<Frame>) => {
        const mark = this.state.mark();
        await query(line);
        return this.state.mark() > mark && !zone.inStandby;
      })
    );
  }

  harmless(): Query<Frame> | undefined {
    const [zone] = this.zones();
    const [keepAlive] = this.driver().keepAlive();
    // With no query of its own to offer, the driver wants the unit left alone.
    return keepAlive && ((zone && this.query(zone, ['power', 'volume'])) ?? keepAlive);
  }

  /** The driver's own check goes first. What its answers have already given is not asked for. */
  private *read(zones: Zone[], properties: string[]): Iterable<Query<Frame>> {
    const mark = this.state.mark();
    let mayAsk = false;
    for (const query of this.driver().keepAlive()) {
      mayAsk = true;
      yield query;
    }
    for (const zone of mayAsk ? zones : []) {
      for (const property of properties) {
        const query = this.query(zone, [property]);
        const isDue = () =>
          this.state.since(mark, zone.scope, storedAs(property)) === undefined &&
          (property === 'power' || !zone.inStandby);
        if (query && isDue()) yield async (line) => isDue() && query(line);
      }
    }
  }

  /** Asks for the first of the properties that can be asked. */
  private query(zone: Zone, properties: string[]): Query<Frame> | undefined {
    const property = properties.find((name) => zone.access(name).ask);
    return ifKnown(property, (name) => async (line) => this.driver().ask?.(line, { zone: zone.id }, name));
  }
}
