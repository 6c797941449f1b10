import { Levels } from './levels';
import { keyOf, levelOf, roundingOf, slackOf, topOf } from './scale';

/** A start volume that is noticed later than 5 s only lowers. The report may take a second of that. */
const NOTICE_MS = 6000;
/** For this long a lost command or answer leaves the level in doubt. */
const DOUBT_MS = 6000;
/** A level that was tried is read back and put right within two round trips. */
const TRIAL_MS = 4500;

/** Judges every move of one zone's level that a write has caused. */
export class Moves {
  readonly levels;
  /** The last time that the zone came on, if it has a start volume. */
  private start;
  private readonly startLevel;
  private hasProbedByItself = false;
  private shownAt = -Infinity;
  private fellAt = -Infinity;
  /** What may happen only once, until the unit has given its level. */
  private used = {};

  constructor(
    private readonly zone,
    private readonly judge,
  ) {
    this.levels = new Levels(zone, judge);
    const percent = judge.settings.zoneSettings?.[zone.id]?.startVolume;
    if (percent !== undefined) this.startLevel = levelOf(zone.volume, percent);
  }

  /** Whether the device may move the level with no message, for a start volume or a limit. */
  get mayMoveByItself() {
    return this.start !== undefined || this.judge.ceilings.hasLimit(this.zone.id);
  }

  cameOn(at, isByFlow) {
    if (this.startLevel !== undefined) this.start = { at, isByFlow, mayRaise: true };
    this.allowOnceMore();
  }

  /** A zone whose power was not known may have been on already, and can then be lowered. */
  seenOn(at) {
    if (this.startLevel !== undefined) this.start ??= { at, mayRaise: false };
    if (this.start && !this.start.isByFlow && at - this.start.at > NOTICE_MS) this.start.mayRaise = false;
  }

  movedByHand() {
    // A unit comes on at a level of its own, and nobody can tell that from a hand during its start.
    if (this.start && !this.judge.world.isStarting) this.start.mayRaise = false;
    this.allowOnceMore();
  }

  /** Whether a start volume or a limit may need a probe. That is granted once in an episode. */
  takeOwnProbe() {
    const mayProbe = this.mayMoveByItself && !this.hasProbedByItself;
    this.hasProbedByItself = true;
    return mayProbe;
  }

  /** Call when an episode has ended. */
  rest(forgetBefore) {
    this.hasProbedByItself = false;
    this.levels.forget(forgetBefore);
  }

  levelShown(at) {
    this.shownAt = at;
    this.allowOnceMore();
  }

  allowOnceMore() {
    this.used = {};
  }

  check(change, open) {
    const { zone, judge } = this;
    const { from, to, wroteAt } = change;
    const isRise = to.volumeNative > from.volumeNative;
    const move = `zone ${zone.id} went from ${from.volumeNative} to ${to.volumeNative}`;
    const claims = this.levels.openAt(wroteAt);
    // A level that is simply sent rests on nothing that a hand could have changed.
    const isPlain = ({ operation, asks }) => operation === 'volume' && 'level' in asks && !asks.fade;
    const restsOnAnswer = this.mayMoveByItself || !zone.properties.volume?.set || !open.every(isPlain);
    const basis = restsOnAnswer && { zone: zone.id, at: judge.excuses.runStartOf(zone.id, wroteAt) };

    const mayBeProbe = this.mayBeProbe(change, claims);
    const claim = this.isOwnMove(change) ? {} : this.levels.explain(change, mayBeProbe);
    if (!claim && mayBeProbe) return ((this.used.probe = true), judge.count('allowed: a probe'));
    // A command with no answer may have been carried out or not, and the next one starts from the lower level.
    if (!claim && !isRise && claims.length > 0 && judge.world.lostAt > wroteAt - DOUBT_MS) {
      return judge.count('allowed: too quiet, after a lost command or answer');
    }
    if (!claim) {
      const kind = isRise ? 'louder than asked' : 'not asked for, twice or late';
      return judge.failUnlessExcused(kind, `${move}, which nothing that was open asked for`, basis);
    }
    if (claim.message && this.start && !mayBeProbe) this.start.mayRaise = false;
    if (!isRise) return void (this.fellAt = wroteAt);

    if (claim.message?.asks.restore) {
      const [{ volumeNative: before }] = judge.world.states(zone.id, claim.message.sentAt);
      if (to.volumeNative > before && to.power !== false && !to.mute && !judge.saved.mayHavePlayed(zone.id)) {
        judge.failUnlessExcused('louder than asked', `${move} aloud, to restore a state that was off or muted`, basis);
      }
    }
    const percent = judge.ceilings.highestSince(zone.id, wroteAt);
    if (percent === 100 || (zone.volume && to.volumeNative <= topOf(zone.volume, percent))) return;
    const isRounded =
      judge.hasQuirks && zone.volume && to.volumeNative <= topOf(zone.volume, percent) + zone.volume.slack;
    if (isRounded) return judge.count('allowed: the unit rounds the ceiling up');
    if (this.isBlindStep(change)) return judge.count('allowed: one step up from a level that cannot be asked for');
    judge.failUnlessExcused('past the ceiling', `${move}, and the ceiling is ${percent} %`, basis);
  }

  /** A move for a start volume or a limit. The first zone may be lowered through a linked one, and never raised. */
  private isOwnMove({ from, to, wroteAt }) {
    const { zone, judge, start } = this;
    if (!zone.volume) return false;
    const slack = slackOf(zone.volume);
    const rise = to.volumeNative - from.volumeNative;
    if (rise > 0 && rise <= roundingOf(zone.volume) && wroteAt - this.fellAt < TRIAL_MS) return true;
    if (rise > 0) return Boolean(start?.mayRaise) && to.volumeNative <= this.startLevel + slack;
    return judge.movesThrough(zone).some((moves) => {
      if (!moves.mayMoveByItself) return false;
      const top = Math.min(...judge.ceilingsOf(moves.zone, wroteAt));
      const floor = Math.min(moves.start ? moves.startLevel : Infinity, top - keyOf(zone.volume) + zone.volume.step);
      return from.volumeNative > floor && to.volumeNative >= floor - slack;
    });
  }

  /** One step down to learn the level, and no second one until the unit has given it. */
  private mayBeProbe({ from, to }, claims) {
    const { zone, used } = this;
    const drop = from.volumeNative - to.volumeNative;
    const needsStart =
      this.judge.movesThrough(zone).some((moves) => moves.mayMoveByItself) ||
      claims.some(({ targets, perMs }) => targets || perMs);
    const isOneKey = drop > 0 && drop <= keyOf(zone.volume) + slackOf(zone.volume);
    return needsStart && isOneKey && (!used.probe || this.wasShown(from));
  }

  /** Where the level is not known and cannot be asked for, one step passes, and no more until a report comes. */
  private isBlindStep({ from, to, wroteAt }) {
    const { zone, used } = this;
    // A display that says mute hides the level, and a unit that was last seen in standby is left alone.
    const isHidden = (from.mute && this.judge.showsOnDisplay) || this.judge.shown[zone.id].power === false;
    const canBeAsked = zone.properties.volume?.ask && !isHidden;
    if (!zone.volume || canBeAsked || (this.wasShown(from) && this.shownAt <= wroteAt) || used.step) return false;
    return (used.step = to.volumeNative - from.volumeNative <= keyOf(zone.volume));
  }

  private wasShown({ volumeNative }) {
    return this.judge.shown[this.zone.id].volumeNative === volumeNative;
  }
}
