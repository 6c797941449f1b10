import { type DriverContext, type Timer, UNIT } from '../../../src/core/kit';
import { ASK, unawaited } from '../codec/encode';
import type { Message, Status } from '../codec/frames';
import { type ArylicModel, ZONE } from '../models';
import { TIMINGS } from '../timings';
import type { Exchange } from './exchange';

/** Asks what is playing whenever it may have changed. Not every firmware announces a new track. */
export class TrackReader {
  private burst: { since: number; timer: Timer } | undefined;
  private metadataAt = -Infinity;

  constructor(
    private readonly context: DriverContext<ArylicModel, Message>,
    private readonly exchange: Exchange,
  ) {}

  onNewLink(): void {
    this.burst = undefined;
  }

  /** Call before the state has taken the message. */
  receive(message: Message): void {
    if (message.type === 'metadata') this.metadataAt = this.context.clock.now();
    else if (this.showsNewTrack(message)) this.readSoon();
  }

  /** Signs of a new track come in a burst, and one reading follows it. */
  readSoon(): void {
    const { clock } = this.context;
    const since = this.burst?.since ?? clock.now();
    this.burst?.timer.cancel();
    const timer = clock.after(Math.min(TIMINGS.burstPauseMs, since + TIMINGS.burstLimitMs - clock.now()), () => {
      this.burst = undefined;
      this.exchange.askLater(unawaited(ASK.metadata));
      // Artwork and duration are only in the status.
      this.exchange.askLater(ASK.status);
    });
    this.burst = { since, timer };
  }

  private showsNewTrack(message: Message): boolean {
    const { state, clock } = this.context;
    switch (message.type) {
      case 'metadataReady':
      case 'presetFound':
        return true;
      case 'preset':
        return message.preset !== state.last(UNIT, 'preset');
      case 'source':
      case 'progress':
        return this.differs(message);
      case 'status':
        // The status that ends a reading shows the change that began it.
        return clock.now() - this.metadataAt > TIMINGS.burstLimitMs && this.differs(message);
      default:
        return false;
    }
  }

  private differs({ source, service, track, duration, position }: Status): boolean {
    const last = (property: string) => this.context.state.onLink(ZONE, property);
    const changed = (property: string, value: unknown) =>
      value !== undefined && last('source') !== undefined && (value || null) !== (last(property) ?? null);
    // A stream's length can grow with every report, but its position does not go back.
    const restarted = changed('duration', duration) && Number(position) < Number(last('position') ?? 0);
    return (
      changed('source', source) ||
      changed('service', service) ||
      (Boolean(track) && changed('track', track)) ||
      restarted
    );
  }
}
