/** How long the unit's word counts as fresh. */
export const FRESH_MS = 2000;

/** The one excuse: a hand or a mains cut changed the value after the last answer that still counted as fresh. */
export class Excuses {
  /** By zone, the runs of volume messages less than 2 s apart. The level at a run's start stays fresh all through it. */
  private readonly runs = new Map();

  constructor(
    private readonly world,
    private readonly canAsk,
  ) {}

  addToRun(zone, message) {
    const run = this.runs.get(zone)?.at(-1);
    if (run?.messages.some(({ endedAt }) => message.sentAt - endedAt < FRESH_MS)) run.messages.push(message);
    else this.runs.set(zone, [...(run ? [run] : []), { startedAt: message.sentAt, messages: [message] }]);
  }

  /** When the level that a write rests on must have been fresh. */
  runStartOf(zone, wroteAt) {
    const run = this.runs.get(zone)?.findLast(({ messages }) => messages.some((each) => each.wasOpenAt(wroteAt)));
    return run?.startedAt ?? wroteAt;
  }

  /** The first hand on a property that a value which was fresh at `time` could not have shown. */
  handUnseenAt(time, zone, property) {
    return this.world.hands.find(
      (hand) =>
        hand.zone === zone &&
        (!property || hand.properties.includes(property)) &&
        (hand.at >= time || hand.lastAnswerAt + FRESH_MS >= time || (hand.reportedAt >= time && !this.canAsk(zone))),
    );
  }
}
