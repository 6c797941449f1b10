/** The states that a `restore` may bring back: those that the zone really had while a `save` was at work. */
export class Saved {
  /** By zone: `{ message, shown, scenes }`. */
  private readonly saves = new Map();

  constructor(private readonly judge) {}

  sent(message, zone) {
    const saves = this.saves.get(zone) ?? [];
    if (message.asks.save)
      this.saves.set(zone, [...saves, { message, shown: [{ ...this.judge.shown[zone] }], scenes: [] }]);
    else if (message.asks.scene) for (const save of saves) save.scenes.push(message);
  }

  ended(message, zone) {
    const saves = this.saves.get(zone) ?? [];
    saves.find((save) => save.message === message)?.shown.push({ ...this.judge.shown[zone] });
    if (!message.asks.restore || !message.result?.confirmed) return;
    this.saves.set(
      zone,
      saves.filter((save) => save.message.serial > message.serial),
    );
  }

  /** On the way down, a level that was only remembered does no harm. */
  levels(zone, isFall) {
    const remembered = isFall ? (this.saves.get(zone) ?? []).flatMap(({ shown }) => shown) : [];
    return [
      ...this.states(zone).flatMap(({ levels }) => levels),
      ...remembered.flatMap((state) => state.volumeNative ?? []),
    ];
  }

  /** Whether a saved state was playing, for all that its save could learn. */
  mayHavePlayed(zone) {
    return this.states(zone).some(
      ({ power, mute, lacks, knewMute }) =>
        (power.length === 0 || power.includes(true) || lacks('power')) &&
        (mute.length === 0 || mute.includes(false) || lacks('mute') || !knewMute),
    );
  }

  /** Each is the lists of the values that one save may hold: `{ power, mute, source, levels, lacks, knewMute, at }`. */
  states(zone) {
    const { judge } = this;
    return (this.saves.get(zone) ?? []).map(({ message, shown, scenes }) => {
      const states = this.statesDuring(message, zone);
      const valuesOf = (list, name) => list.map((state) => state[name]).filter((value) => value !== undefined);
      // Where no query can make it fresh, and for the level of a zone in standby, the last known value stands.
      const orShown = (name, mayBeOld) => valuesOf(mayBeOld ? [...states, ...shown] : states, name);
      // A unit that was last seen in standby may rightly say nothing.
      const power = orShown('power', !judge.canAsk(zone, 'power') || shown.some((state) => state.power === false));
      const levels = orShown('volumeNative', power.includes(false));
      const lacks = (part) => !message.result || JSON.stringify(message.result.missing ?? []).includes(part);
      // A level that a save could not learn is read by the next scene.
      if (lacks('volume')) {
        for (const scene of scenes) {
          const read = valuesOf(this.statesDuring(scene, zone), 'volumeNative');
          // The report of a hand can pass for that of the probe, whose step is then added back in vain.
          const hadHand = judge.excuses.handUnseenAt(scene.sentAt, zone, 'volumeNative')?.at <= scene.endedAt;
          levels.push(...read, ...(hadHand ? read.map((level) => level + 1) : []));
        }
      }
      const knewMute = judge.canAsk(zone, 'mute') || shown.every((state) => typeof state.mute === 'boolean');
      // A display that is busy with something else answers, and says nothing of them.
      const mayBeHidden = (name) => !judge.canAsk(zone, name) || judge.showsOnDisplay;
      const source = orShown('source', mayBeHidden('source'));
      return {
        power,
        mute: orShown('mute', mayBeHidden('mute')),
        source,
        levels,
        lacks,
        knewMute,
        at: message.sentAt,
      };
    });
  }

  private statesDuring({ sentAt, endedAt }, zone) {
    const { world, excuses } = this.judge;
    return world.states(zone, Math.min(sentAt, excuses.handUnseenAt(sentAt, zone)?.at ?? sentAt), endedAt);
  }
}
