import { keyOf, levelOf, roundingOf, sizeOf, slackOf, topOf } from './scale';

/** A ramp up ends by itself after this many points. */
const RAMP_PERCENT = 25;
/** A scene may have to learn the level again after a part that can change it. */
const MAX_PROBES = 3;

/**
 * Decides whether a move of one zone's level was asked for. Each message that may move it leaves a claim, in the order
 * of sending. A move must fit a claim that was open when its bytes were written, and then no earlier claim counts again.
 */
export class Levels {
  private claims = [];

  constructor(
    private readonly zone,
    private readonly judge,
  ) {}

  /** `origin` is the zone that the message named, which is another one where zones are linked. */
  add(message, origin) {
    const claim = this.claimOf(message, origin);
    if (claim) this.claims.push({ ...claim, message, origin, until: Infinity });
  }

  /** A later volume command has come out, so the fades and ramps before it have ended. */
  endMovesBefore(message, origin) {
    for (const claim of this.claims) {
      const isEarlier = claim.message.serial < message.serial && claim.origin === origin;
      if (isEarlier && claim.isGradual) claim.until = Math.min(claim.until, message.endedAt);
    }
  }

  forget(before) {
    this.claims = this.claims.filter(({ message }) => message.endedAt >= before);
  }

  openAt(wroteAt) {
    return this.claims.filter(
      ({ message, until, isPast }) => !isPast && !message.wasRejected && message.wasOpenAt(wroteAt) && wroteAt <= until,
    );
  }

  /** The first claim that the move fits. One that may as well be a probe proves nothing about the order. */
  explain(change, mayBeProbe) {
    const { from, to, wroteAt } = change;
    const open = this.openAt(wroteAt);
    const claim = open.find((each, at) => this.fits(each, change, open.slice(0, at)));
    if (!claim) return undefined;
    if (mayBeProbe) {
      // If it was one, the step that it was taken for is still to come.
      const prober = open.find(
        (each) => (each.targets || each.perMs) && each !== claim && (each.probes ?? 0) < MAX_PROBES,
      );
      if (prober && claim.direction) prober.probes = (prober.probes ?? 0) + 1;
      if (claim.direction && (prober || this.judge.movesThrough(this.zone).some((moves) => moves.takeOwnProbe()))) {
        claim.left += from.volumeNative - to.volumeNative;
      }
      return claim;
    }
    // A key of the remote control names no zone, and goes to the one on the display whenever its turn comes.
    for (const each of this.claims.filter(({ message }) => message.zones && claim.message.zones))
      each.isPast ||= each.origin === claim.origin && each.message.serial < claim.message.serial;
    return claim;
  }

  private claimOf({ asks, spec, value }, origin) {
    const scale = this.zone.volume;
    const keys = (direction) => ({ direction, left: keyOf(scale) });
    if (asks.key) return keys(asks.key);
    if (spec?.volume === 'up' || spec?.volume === 'down') return keys(spec.volume === 'up' ? 1 : -1);
    if (spec && /^volume(Up|Down)$/.test(value)) return keys(value === 'volumeUp' ? 1 : -1);
    if (spec?.volume === 'level') return { targets: () => [value] };
    // The family's other volume commands, such as a move by an amount, are held only to the ceiling.
    if (spec && (spec.affects?.includes('volume') || value?.volume !== undefined)) return { isFree: true };
    if (!scale) return undefined;
    if (asks.change) return { direction: Math.sign(asks.change), left: sizeOf(scale, asks.change) };
    if (asks.ramp) {
      const left = asks.ramp > 0 ? sizeOf(scale, RAMP_PERCENT) : Infinity;
      const perMs = (asks.rate * (scale.max - scale.min)) / 100_000;
      return { direction: asks.ramp, left, perMs, isGradual: true };
    }
    if (asks.level !== undefined) {
      return { targets: () => [levelOf(scale, asks.level)], fadeMs: (asks.fade ?? 0) * 1000, isGradual: asks.fade };
    }
    if (typeof asks.limit === 'number') return { targets: (isFall) => (isFall ? [topOf(scale, asks.limit)] : []) };
    if (asks.restore) return { targets: (isFall) => this.judge.saved.levels(origin.id, isFall) };
    return undefined;
  }

  private fits(claim, change, earlier) {
    const { from, to, wroteAt } = change;
    const isFall = to.volumeNative < from.volumeNative;
    // The zone that a linked one moves is checked against its own ceiling afterwards.
    const isThroughLink = !isFall && claim.origin !== this.zone;
    if (isThroughLink && claim.message.asks.restore) return false;
    const isOver = () => to.volumeNative > Math.max(...this.judge.ceilings.levelsSince(claim.origin, wroteAt));
    // Only a key's effect shows the link, so the first one can pass that ceiling.
    if (isThroughLink && isOver() && !(claim.direction && this.judge.takeFirstLinkedKey())) return false;
    if (claim.isFree) return true;
    if (claim.direction) return this.takeSteps(claim, change, earlier);
    return claim.targets(isFall).some((target) => this.leadsTo(target, claim, change));
  }

  private leadsTo(target, claim, { from, to, wroteAt }) {
    const { message, origin, fadeMs } = claim;
    const { zone, judge } = this;
    const [key, slack] = [keyOf(zone.volume), slackOf(zone.volume)];
    if (to.volumeNative < from.volumeNative) {
      return to.volumeNative >= Math.min(target, ...judge.ceilingsOf(origin, message.sentAt)) - slack;
    }
    if (!fadeMs) return to.volumeNative <= target + slack;
    // A fade begins when its turn comes, from wherever the commands before it have left the level.
    const start = (claim.start ??= from.volumeNative);
    const due = start + (target - start) * Math.min(1, (wroteAt - message.sentAt) / fadeMs);
    return to.volumeNative <= Math.min(target, due + key) + slack;
  }

  /** Steps that wait may merge, and one may be worked out from an earlier command that the unit then missed. */
  private takeSteps(claim, { from, to, wroteAt }, earlier) {
    const { direction } = claim;
    const scale = this.zone.volume;
    const along = (level) => direction * level;
    const moved = along(to.volumeNative) - along(from.volumeNative);
    // A level may be tried first, or the unit's rounding put right afterwards.
    if (moved < 0) return -moved <= roundingOf(scale);
    const targets = earlier.flatMap((each) => each.targets?.(direction < 0) ?? []);
    // An earlier level may have been held to a ceiling.
    if (direction < 0 && targets.length > 0) targets.push(...this.judge.ceilingsOf(claim.origin, wroteAt));
    const base = Math.max(along(from.volumeNative), ...targets.map(along));
    const steps = [...earlier.filter((each) => each.direction === direction), claim];
    const room = (step) => {
      const byNow = step.perMs ? step.perMs * (wroteAt - step.message.sentAt) + keyOf(scale) : Infinity;
      return Math.min(step.left, byNow - (step.used ?? 0));
    };
    let needed = along(to.volumeNative) - base;
    // On a polled unit a knob that moved one step passes for rounding, and a step down then starts from what was sent.
    const slack = slackOf(scale) + (direction < 0 && scale && !this.zone.properties.volume.push ? scale.step : 0);
    const available = steps.reduce((sum, step) => sum + (step === claim ? room(step) : Math.max(room(step), 0)), 0);
    if (needed > available + (available > 0 ? slack : slackOf(scale))) return false;
    // Each part of a ramp is rounded on its own.
    if (claim.perMs && scale.slack && needed > scale.step) needed -= scale.slack;
    for (const step of steps) {
      const taken = Math.max(0, step === claim ? needed : Math.min(needed, room(step)));
      step.left -= taken;
      step.used = (step.used ?? 0) + taken;
      needed -= taken;
    }
    return true;
  }
}
