import { EventEmitter } from 'node:events';
import { SimulatedUnit } from '../../src/core/simulation/simulated-unit';
import { Cable } from './cable';

const PROPERTIES = ['volumeNative', 'power', 'mute', 'source'];
/** Longer than any simulator's own start. */
const OWN_START_MS = 5000;
/** After a mains cut. A display has come to rest by then. */
const BOOT_MS = 3100;

/**
 * The simulated unit, its cable and the people around it, with a record of what the unit really played.
 * It emits `changed` for each change of a zone, `wrote`, `tooSoon`, `opened` and `broke`.
 */
export class World extends EventEmitter {
  readonly unit;
  readonly cable;
  /** The zones that really do play at the first zone's level. */
  readonly linked;
  /** The zones whose level is fixed. */
  readonly fixed;
  /** What a hand or a mains cut changed: `{ at, zone, properties, lastAnswerAt, reportedAt }`. */
  readonly hands = [];
  /** The last time that anything went wrong, or that a hand did anything. */
  disturbedAt = -Infinity;
  heardAt = -Infinity;
  /** The last time that bytes were dropped, corrupted or held up. */
  lostAt = -Infinity;
  /** By zone, when the unit last answered a write that left the zone in standby. */
  readonly answeredInStandbyAt = new Map();
  private hasAnswered = false;
  /** By zone, its states with the time at which each began. */
  private readonly timelines = new Map();
  /** The write that the unit is now acting on. Undefined while it acts for a hand, or by itself. */
  private write;
  private hearsAt = -Infinity;

  constructor(private readonly parts) {
    super();
    const { entry, model, quirks, clock, random, history, count } = parts;
    // A unit may act on a command later, so each of its timers remembers the write that started it.
    const unitClock = {
      now: () => clock.now(),
      after: (ms, callback) => {
        const { write } = this;
        return clock.after(ms, () => this.observe(write, callback));
      },
    };
    this.unit = new SimulatedUnit(entry, model, {}, unitClock, quirks);
    this.linked = zonesOfTwin(
      parts,
      (zone, levelAfter) => zone.mayBeLinked && levelAfter(model.zones[0]) === zone.volume.max,
    );
    this.fixed = zonesOfTwin(parts, (zone, levelAfter) => zone.mayBeLinked && levelAfter(zone) !== zone.volume.max);
    const on = {
      wrote: (write) => (history.add('->', write.bytes), this.emit('wrote', write)),
      said: () => (this.hasAnswered = true),
      heard: (bytes) => (history.add('<-', bytes), (this.heardAt = clock.now())),
      deliver: (bytes, write) => this.observe(write, () => this.unit.receive(bytes)),
      opened: () => (this.note('the link opens'), this.emit('opened')),
      broke: () => (this.note('the link breaks'), this.emit('broke')),
      struck: (kind) => (this.note(`noise: ${kind}`), count(kind), (this.lostAt = clock.now())),
    };
    this.cable = new Cable({ unit: this.unit, clock, random, on, isText: model.raw.format === 'text' });
  }

  /** Starts the record. The zones are known only once the unit has named them. */
  watch(zoneIds) {
    for (const id of zoneIds) this.timelines.set(id, [{ at: -Infinity, state: this.unit.simulator.read(id) }]);
  }

  /** Whether a zone has come on so lately that the unit may still be deaf. */
  get isStarting() {
    return this.parts.clock.now() < this.hearsAt;
  }

  truth(zone) {
    return this.timelines.get(zone).at(-1).state;
  }

  /** Every state that a zone has been in between two times, in order. */
  states(zone, from, until = Infinity) {
    const timeline = this.timelines.get(zone);
    const first = timeline.findLastIndex(({ at }) => at < from);
    return timeline.slice(first, timeline.findLastIndex(({ at }) => at <= until) + 1).map(({ state }) => state);
  }

  hand(zone, change, isReported) {
    this.note(`a hand on zone ${zone}${isReported ? '' : ', whose report is lost'}:`, change);
    this.parts.count(isReported ? 'hands' : 'hands with the report lost');
    this.byHand(() => (isReported ? this.unit.panel(zone, change) : this.unit.panelUnreported(zone, change)), zone);
  }

  /** A unit on the network loses its connection with its mains. */
  cutMains(ms, level, losesLink) {
    const { unit } = this;
    if (unit.silent || unit.unplugged) return;
    this.note(`a mains cut of ${ms} ms`);
    this.parts.count('mains cuts');
    unit.silent = true;
    unit.unplugged = losesLink;
    this.parts.clock.after(ms, () => {
      this.hearsAt = Math.max(this.hearsAt, this.parts.clock.now() + BOOT_MS);
      this.byHand(() => unit.restart(level, [...this.timelines.keys()]));
      this.parts.clock.after(BOOT_MS, () => {
        this.note('the unit is back');
        unit.silent = unit.unplugged = false;
      });
    });
  }

  pullCable(ms) {
    const { unit } = this;
    if (unit.silent || unit.unplugged) return;
    this.parts.count('pulled cables');
    unit.unplugged = true;
    this.parts.clock.after(ms, () => (unit.unplugged = false));
  }

  /** Something that may rightly cost a command. */
  note(...what) {
    this.disturbedAt = this.parts.clock.now();
    this.parts.history.add('world', ...what);
  }

  /** A hand that changes nothing still turns a display to the zone that it has `touched`. */
  private byHand(action, touched?) {
    const at = this.parts.clock.now();
    const lastAnswerAt = this.cable.arrivesAt.fromUnit;
    const changes = this.observe(undefined, action);
    if (touched && changes.length === 0) changes.push({ zone: touched, properties: [] });
    const reportedAt = this.cable.arrivesAt.fromUnit;
    for (const { zone, properties } of changes) this.hands.push({ at, zone, properties, lastAnswerAt, reportedAt });
  }

  private observe(write, action) {
    const { unit } = this;
    const missed = unit.missed.count;
    this.write = write;
    this.hasAnswered = false;
    action();
    this.write = undefined;
    if (unit.missed.count > missed) this.emit('tooSoon', unit.missed.reason);

    const changes = [];
    for (const [zone, timeline] of this.timelines) {
      const [from, to] = [timeline.at(-1).state, unit.simulator.read(zone)];
      if (to.power === false && this.hasAnswered && write) this.answeredInStandbyAt.set(zone, write.at);
      const isSame =
        from.volumeNative === to.volumeNative &&
        from.power === to.power &&
        from.mute === to.mute &&
        from.source === to.source;
      if (isSame) continue;
      const properties = PROPERTIES.filter((name) => from[name] !== to[name]);
      timeline.push({ at: this.parts.clock.now(), state: to });
      this.parts.history.add(
        'unit',
        `zone ${zone}:`,
        ...properties.map((name) => `${name} ${from[name]} to ${to[name]}`),
      );
      if (from.power === false && to.power) this.hearsAt = this.parts.clock.now() + unit.startUpMs + OWN_START_MS;
      changes.push({ zone, from, to, properties, write, wroteAt: write?.at });
    }
    for (const change of changes) this.emit('changed', change, changes);
    return changes;
  }
}

/** The zones that pass a test, which can ask for a zone's level after a knob of a twin unit has been turned to the top. */
function zonesOfTwin({ entry, model, quirks, clock }, test) {
  const passes = (zone) =>
    test(zone, (turned) => {
      const twin = new SimulatedUnit(entry, model, {}, clock, quirks);
      twin.panel(turned.id, { volumeNative: turned.volume.max });
      twin.dispose();
      return twin.simulator.read(zone.id).volumeNative;
    });
  return new Set(model.zones.filter(passes).map(({ id }) => id));
}
