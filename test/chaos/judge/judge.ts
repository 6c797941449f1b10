import { HifiError } from '../../../src/core/errors';
import { Ceilings } from './ceilings';
import { Excuses, FRESH_MS } from './excuses';
import { Moves } from './moves';
import { partsNotDone, partsNotRestored, untrueValues } from './results';
import { Saved } from './saved';
import { takeToggle, wasAskedFor } from './switches';

const DISPLAY_REST_MS = 3000;
const ACTS_WITHIN_MS = 40;
const LINK_WAIT_MS = 5000;
const TURN_WAIT_MS = 30_000;

/**
 * Holds a device to the manual, by what the unit really played. Of the device it sees only what a flow does,
 * results and status messages, and of the model only its description.
 */
export class Judge {
  world;
  clock;
  zones;
  settings;
  hasQuirks;
  /** Whether a mute that has lasted is left off the display, so that no query finds it. */
  hidesMute;
  /** Whether the unit's only feedback is a copy of its display. */
  showsOnDisplay;
  /** By zone, what the status messages have said. */
  shown;
  /** Whether a zone takes a definite value of a property. */
  isDefinite;
  /** Takes the kind of a broken promise, and the details. */
  fail;
  /** Takes each excuse, and each thing that the manual allows. */
  count;

  readonly excuses;
  readonly ceilings;
  readonly saved = new Saved(this);
  private readonly moves = new Map();
  private messages = [];
  private lastWrite;
  private hasLinkedKeyPassed = false;

  constructor(parts) {
    const { world, zones, settings } = Object.assign(this, parts);
    this.excuses = new Excuses(world, (id) => this.canAsk(id, 'volume'));
    this.ceilings = new Ceilings(settings, zones);
    for (const zone of zones) this.moves.set(zone.id, new Moves(zone, this));
    world.on('changed', (change, changes) => this.changed(change, changes));
    world.on('wrote', (write) => this.wrote(write));
    world.on('broke', () => this.linkBroke());
    world.on('opened', () => this.linkOpened());
  }

  sent(message) {
    const { asks } = message;
    this.messages.push(message);
    message.awaitsLink = this.world.cable.openedAt === undefined;
    if (message.awaitsLink) message.expiresAt = message.sentAt + LINK_WAIT_MS;
    for (const zone of this.zonesOf(message)) {
      const truth = this.world.truth(zone.id);
      message.foundWrongState ||= Object.keys(truth).some((name) => truth[name] !== this.shown[zone.id][name]);
      this.saved.sent(message, zone.id);
      if (asks.limit !== undefined) this.ceilings.addLimit(zone.id, message);
      const isKeyed = !zone.properties.volume?.set && (asks.level !== undefined || asks.restore);
      const isStep = asks.key || asks.change || asks.ramp || asks.fade || isKeyed || message.spec?.volume;
      for (const { id } of this.linkedTo(zone)) {
        this.moves.get(id).levels.add(message, zone);
        if (isStep) this.excuses.addToRun(id, message);
      }
    }
  }

  ended(message) {
    const { result, error, asks } = message;
    if (error && !(error instanceof HifiError)) this.fail('a fault in our own code', error.stack);
    // A second save keeps the first and asks nothing, and a restore may have nothing to bring back.
    if (result?.confirmed && !asks.save && !asks.restore && this.world.heardAt < message.sentAt - FRESH_MS) {
      this.fail('confirmed, and untrue', `#${message.serial} is confirmed, and the unit has said nothing`);
    }
    for (const zone of message.spec ? [] : this.zonesOf(message)) {
      if (result?.confirmed) this.checkConfirmed(message, zone);
      this.saved.ended(message, zone.id);
      if (!result || message.operation !== 'volume' || asks.get || asks.limit !== undefined) continue;
      for (const { id } of this.linkedTo(zone)) this.moves.get(id).levels.endMovesBefore(message, zone);
    }
  }

  /** A status message. */
  published({ zone, property, value }) {
    const moves = this.moves.get(zone);
    if (!moves) return;
    const wasShownOff = this.shown[zone].power === false;
    this.shown[zone][property] = value;
    if (property === 'volumeNative') moves.levelShown(this.clock.now());
    if (property !== 'power' || !value) return;
    const now = this.clock.now();
    // A zone that was last seen off is rightly taken to come on now, though a hand may have been there first.
    if (wasShownOff && this.messages.some((each) => each.asks.power && each.concerns(zone) && each.wasOpenAt(now))) {
      moves.cameOn(now, true);
    }
    moves.seenOn(now);
  }

  /** Call when no message is open and nothing is on its way. A unit's own ramp can go on for a while. */
  rest() {
    const before = this.clock.now() - TURN_WAIT_MS;
    this.messages = this.messages.filter(({ endedAt }) => endedAt >= before);
    for (const moves of this.moves.values()) moves.rest(before);
  }

  /** On a sound link to a unit that is on, or that the flow has switched on, a definite command is carried out. */
  checkCarriedOut(message) {
    const { asks, error, result, sentAt, endedAt, serial } = message;
    // A unit that is slow to start may give its promised reply to power on only afterwards.
    if (error && message.operation === 'power' && this.world.unit.startUpMs > 0) return;
    if (error?.code === 'HIFI_OFFLINE' || (error?.code === 'HIFI_TIMEOUT' && endedAt - sentAt < TURN_WAIT_MS)) {
      return this.fail('lost on a sound link', `#${serial} ended in ${error.code}`);
    }
    if (!result || result.superseded || asks.key || asks.change) return;
    for (const zone of this.zonesOf(message)) {
      for (const { text } of partsNotDone(this, message, zone)) {
        this.fail('lost on a sound link', `#${serial} came out, but in zone ${zone.id} ${text}`);
      }
    }
  }

  /** `basis` says which zone's values the command rested on, and when they must have been fresh. */
  failUnlessExcused(kind, text, basis) {
    if (basis && this.excuses.handUnseenAt(basis.at, basis.zone)) this.count(`excused: ${kind}`);
    else this.fail(kind, text);
  }

  takeFirstLinkedKey() {
    const isFirst = !this.hasLinkedKeyPassed;
    if (isFirst) this.count('allowed: the key that first shows a zone to be linked');
    this.hasLinkedKeyPassed = true;
    return isFirst;
  }

  canAsk(id, property) {
    if (property === 'mute' && this.hidesMute) return false;
    return Boolean(this.zones.find((zone) => zone.id === id).properties[property]?.ask);
  }

  /** A zone that may be linked can be held to the first zone's ceiling too. */
  ceilingsOf(zone, since) {
    return this.linkedTo(zone).flatMap((each) => this.ceilings.levelsSince(each, since));
  }

  /** The moves of every zone whose commands may reach this one. */
  movesThrough(zone) {
    return this.zones.filter((each) => this.linkedTo(each).includes(zone)).map(({ id }) => this.moves.get(id));
  }

  private zonesOf(message) {
    return this.zones.filter(({ id }) => message.concerns(id));
  }

  private linkedTo(zone) {
    return zone.mayBeLinked ? [zone, this.zones[0]] : [zone];
  }

  private linkBroke() {
    this.hasLinkedKeyPassed = false;
    for (const message of this.messages) message.expiresAt = Math.min(message.expiresAt, this.clock.now());
    for (const moves of this.moves.values()) moves.allowOnceMore();
  }

  private linkOpened() {
    for (const message of this.messages) {
      if (message.awaitsLink && this.clock.now() <= message.expiresAt) message.expiresAt = Infinity;
      message.awaitsLink = false;
    }
  }

  private wrote(write) {
    const last = this.lastWrite;
    if (write.at === last?.at && write.bytes.equals(last.bytes)) last.wasRepeated = true;
    this.lastWrite = write;
  }

  private changed(change, changes) {
    const { zone, from, to, properties, wroteAt } = change;
    const moves = this.moves.get(zone);
    // A unit comes on at a level of its own.
    const cameOn = from.power === false && to.power;
    const hasMoved = !cameOn && properties.includes('volumeNative');
    if (cameOn) moves.cameOn(this.clock.now(), wroteAt !== undefined);
    if (wroteAt === undefined) return hasMoved && moves.movedByHand();

    if (change.write.wasRepeated) this.fail('not asked for, twice or late', 'a command was written twice at once');
    const open = this.messages.filter((message) => message.wasOpenAt(wroteAt));
    // The move of a linked zone is judged as the first zone's.
    if (hasMoved && !this.world.linked.has(zone)) moves.check(change, open);
    for (const property of properties)
      if (property !== 'volumeNative') this.checkSwitch(property, change, open, changes);
  }

  private checkSwitch(property, change, open, changes) {
    const { zone, to, wroteAt } = change;
    if (wasAskedFor(property, change, open, changes, this.zones[0].id)) return;
    if (property === 'mute' && this.moves.get(zone).mayMoveByItself) return;
    const access = this.zones.find(({ id }) => id === zone).properties[property];
    // A zone with no key for on is woken by that of its last known source.
    const isWokenBySource = this.zones.find(({ id }) => id === zone).properties.power?.inferred;
    if (property === 'source' && isWokenBySource && open.some(({ asks }) => asks.power)) return;
    const definite = open.filter((message) => message.concerns(zone) && typeof message.asks[property] === 'boolean');
    if (!access?.set && !this.canAsk(zone, property) && takeToggle(definite, zone, property)) {
      return this.count('allowed: a toggle on the last known value');
    }
    const text = `nothing that was open asked for ${property} ${to[property]} in zone ${zone}`;
    this.failUnlessExcused(
      'not asked for, twice or late',
      text,
      (open.length > 0 || !(access?.set || access?.toggle)) && { at: definite[0]?.sentAt ?? wroteAt, zone },
    );
  }

  private checkConfirmed(message, zone, mayWait = true) {
    const { asks, operation, result, serial, sentAt } = message;
    const untrue = untrueValues(this, message, zone);
    if (asks.restore) untrue.push(...partsNotRestored(this, message, zone));
    else if (!result.superseded) {
      const notDone = partsNotDone(this, message, zone);
      const reason = notDone.length > 0 && operation !== 'scene' && this.whyConfirmed(message, zone);
      if (reason) this.count(`allowed: ${reason}`);
      else untrue.push(...notDone);
    }
    // A frame that was on its way can confirm a command that is too. It must be true once that has arrived.
    const arrivesIn = this.world.cable.arrivesAt.toUnit - this.clock.now();
    if (untrue.length > 0 && mayWait && arrivesIn > 0 && !asks.restore) {
      this.count('allowed: confirmed while still on its way');
      return void this.clock.after(arrivesIn + ACTS_WITHIN_MS, () => this.checkConfirmed(message, zone, false));
    }
    for (const { property, text, isOneKeyOff } of untrue) {
      const start = property === 'volumeNative' ? this.excuses.runStartOf(zone.id, sentAt) : sentAt;
      // A display that returns to rest after a hand sends a frame, which cannot be told from the answer to a key.
      const at = isOneKeyOff && !this.canAsk(zone.id, 'volume') ? start - DISPLAY_REST_MS : start;
      const details = `#${serial} is confirmed, but in zone ${zone.id} ${text}`;
      this.failUnlessExcused('confirmed, and untrue', details, { at, zone: zone.id });
    }
  }

  /** The unit's word confirms a command even where it had no effect. The payload must be true all the same. */
  private whyConfirmed(message, { id }) {
    const { asks, sentAt } = message;
    const { answeredInStandbyAt, fixed, linked } = this.world;
    const isStep = asks.key || asks.change;
    const mayIgnoreKeys = isStep && (fixed.has(id) || linked.has(id));
    if (mayIgnoreKeys || answeredInStandbyAt.get(id) >= sentAt) return 'acknowledged, to no effect';

    // With the value before it not known, nobody can tell this command's report from another.
    const isRelative = isStep || [asks.power, asks.mute, asks.source].some((to) => to === 'toggle' || to === 'next');
    const hadCompany = this.messages.some((other) => other !== message && other.endedAt > sentAt - FRESH_MS);
    return isRelative && (hadCompany || message.foundWrongState) && 'a step or a toggle, confirmed by a later report';
  }
}
