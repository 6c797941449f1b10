import { hasCode, timedOut } from '../../../../src/core/kit';
import { type Slot, slotOf, type TrackField } from '../../codec/codes';
import type { FrameOf } from '../../codec/frames';
import { TIMINGS } from '../../timings';
import { type Context, type NexusLine, request } from '../exchange';

const PROPERTIES = ['playback', 'title', 'artist', 'album', 'shuffle', 'repeat'] as const;
type Facts = Partial<Record<(typeof PROPERTIES)[number], string | null>>;
type TrackLine = FrameOf<'metadata'>;

/** A line of one slot and field that is expected until a time. */
interface Due {
  slot: Slot;
  field: TrackField;
  until: number;
}

/**
 * What each iPod is playing, shown in the zones that listen to it.
 * A track change comes as artist, album and title, and the reply to a query looks like any one of the three.
 */
export class NowPlaying {
  private readonly facts: Record<Slot, Facts> = { 1: {}, 2: {} };
  private restOfChange: Due | undefined;
  private overdueReply: Due | undefined;
  /** An artist's line that was taken for a reply. If an album follows, it began a track change instead. */
  private suspect: { slot: Slot; reply: TrackLine | undefined; isSettled: boolean } | undefined;

  constructor(private readonly context: Context) {}

  report(slot: Slot, facts: Facts): void {
    const { state } = this.context;
    Object.assign(this.facts[slot], facts);
    for (const { id: zone } of this.context.zones()) {
      if (slotOf(state.last({ zone }, 'source')) === slot) state.set({ zone }, facts);
    }
  }

  sourceChanged(zone: string): void {
    const { state } = this.context;
    const slot = slotOf(state.last({ zone }, 'source'));
    if (slot === undefined) return state.set({ zone }, Object.fromEntries(PROPERTIES.map((name) => [name, null])));
    for (const name of PROPERTIES) if (this.facts[slot][name] === undefined) state.forget({ zone }, name);
    state.set({ zone }, this.facts[slot]);
  }

  /** A keypad may have started or stopped it, and asking would lock that keypad out. */
  forgetPlayback(slot: Slot): void {
    const { state } = this.context;
    delete this.facts[slot].playback;
    for (const { id: zone } of this.context.zones()) {
      if (slotOf(state.last({ zone }, 'source')) === slot) state.forget({ zone }, 'playback');
    }
  }

  /** A line that no query has taken. */
  receive(frame: TrackLine): void {
    const { suspect } = this;
    if (suspect?.slot === frame.slot && !suspect.isSettled) {
      if (frame.field === 'album' && suspect.reply) {
        this.changed(suspect.reply);
        suspect.reply = undefined;
      } else if (frame.field === 'artist') {
        suspect.isSettled = true;
        if (!suspect.reply) return void (suspect.reply = frame);
      }
    }
    if (this.isDue(this.overdueReply, frame) && !this.isDue(this.restOfChange, frame)) this.overdueReply = undefined;
    else this.changed(frame);
  }

  /** Asks about a track, which need not be the one that is playing, and so changes no state. */
  async ask(line: NexusLine, slot: Slot, field: TrackField, body: string): Promise<string> {
    try {
      const first = await request(
        line,
        body,
        (frame) => {
          if (frame.type !== 'metadata' || frame.slot !== slot || frame.field !== field) return undefined;
          if (this.isDue(this.restOfChange, frame)) return undefined;
          if (field === 'artist') this.suspect = { slot, reply: frame, isSettled: false };
          return frame;
        },
        { timeoutMs: TIMINGS.ipodReplyMs },
      );
      const { suspect } = this;
      if (!suspect) return first.value;
      await line.until(() => suspect.reply !== first || suspect.isSettled, TIMINGS.metadataGapMs);
      await line.until(() => suspect.reply !== undefined, TIMINGS.ipodReplyMs);
      if (!suspect.reply) throw timedOut(`The iPod did not answer within ${TIMINGS.ipodReplyMs} ms.`);
      return suspect.reply.value;
    } catch (error) {
      if (hasCode(error, 'HIFI_TIMEOUT')) this.overdueReply = this.due(slot, field, TIMINGS.ipodReplyMs);
      throw error;
    } finally {
      this.suspect = undefined;
    }
  }

  private changed(frame: TrackLine): void {
    const { slot, field, value } = frame;
    const isSecond = field === 'album' && this.isDue(this.restOfChange, frame);
    const next = field === 'artist' ? 'album' : isSecond ? 'title' : undefined;
    this.restOfChange = next && this.due(slot, next, TIMINGS.metadataGapMs);
    this.report(slot, { [field]: value || null });
  }

  private due(slot: Slot, field: TrackField, ms: number): Due {
    return { slot, field, until: this.context.clock.now() + ms };
  }

  private isDue(due: Due | undefined, { slot, field }: TrackLine): boolean {
    return due?.slot === slot && due.field === field && this.context.clock.now() <= due.until;
  }
}
