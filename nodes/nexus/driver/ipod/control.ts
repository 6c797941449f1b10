import { answered, hasCode, type Timer, UNIT } from '../../../../src/core/kit';
import type { Slot, TransportKey } from '../../codec/codes';
import { ipodBody } from '../../codec/encode';
import type { NexusFrame } from '../../codec/frames';
import { TIMINGS } from '../../timings';
import { type Context, type NexusLine, request, send } from '../exchange';

const SLOW = { timeoutMs: TIMINGS.ipodReplyMs };
/** Ending a wind twice does no harm, and never ending it does. */
const END_WIND_TRIES = 3;

/** Our hold on one iPod at a time, which locks the keypads out of it, and the wind that must end before we let go. */
export class IpodControl {
  /** Counts the times that control was taken. Between two of them a keypad may have changed the selection. */
  term = 0;
  private held: Slot | undefined;
  private usedAt = -Infinity;
  private holdTimer: Timer | undefined;
  private wind: { slot: Slot; timer: Timer; tries: number } | undefined;

  constructor(private readonly context: Context) {}

  holds(slot: Slot): boolean {
    return this.held === slot && this.context.clock.now() - this.usedAt < TIMINGS.ipodRetakeMs;
  }

  get isHolding(): boolean {
    return this.held !== undefined;
  }

  get isWinding(): boolean {
    return this.wind !== undefined;
  }

  /** The unit may have let go, so the next command takes control afresh. */
  doubt(): void {
    this.usedAt = -Infinity;
  }

  /** Without a slot, whichever was held. */
  lost(slot = this.held): void {
    if (slot === this.held) this.setHeld(undefined);
  }

  /** Keeps up with a raw message that the unit has accepted. */
  follow(body: string): void {
    if (body === ipodBody.release) this.lost();
    for (const slot of [1, 2] as const) if (body === ipodBody.take(slot)) this.setHeld(slot);
  }

  async take(line: NexusLine, slot: Slot): Promise<void> {
    if (this.held !== undefined && this.held !== slot) await answered(this.release(line));
    this.term++;
    try {
      await this.use(() => send(line, ipodBody.take(slot), () => this.setHeld(slot), SLOW));
    } catch (error) {
      if (hasCode(error, 'HIFI_REFUSED')) this.lost();
      throw error;
    }
  }

  /** False if there was nothing to release and the unit said so. */
  async release(line: NexusLine): Promise<boolean> {
    if (this.wind) await this.endWind(line);
    this.doubt();
    try {
      return await send(line, ipodBody.release, () => this.lost(), SLOW);
    } catch (error) {
      // The unit may refuse to release what it has already taken back, and then all is as it should be.
      if (this.isHolding || !hasCode(error, 'HIFI_REFUSED')) throw error;
      return false;
    }
  }

  send(line: NexusLine, body: string, accepted?: () => void): Promise<unknown> {
    return this.use(() => send(line, body, accepted, SLOW));
  }

  request<R>(line: NexusLine, body: string, read: (frame: NexusFrame) => R | undefined): Promise<R> {
    return this.use(() => request(line, body, read, SLOW));
  }

  /** Runs an exchange with the iPod, which restarts the unit's timer. */
  async use<R>(exchange: () => Promise<R>): Promise<R> {
    this.usedAt = this.context.clock.now();
    try {
      return await exchange();
    } catch (error) {
      this.doubt();
      throw error;
    } finally {
      this.planRelease();
    }
  }

  async press(line: NexusLine, slot: Slot, key: TransportKey): Promise<void> {
    if (key === 'endWind' && this.wind?.slot === slot) return this.stopWind(line);
    if (this.wind) await this.endWind(line);
    // Before sending, as the wind may run even if its OK is lost.
    if (key === 'forward' || key === 'rewind') this.planEndOfWind(slot, END_WIND_TRIES);
    await this.send(line, ipodBody.transport(key));
  }

  /** Ignores a refusal, so that the command that follows is still sent. */
  async endWind(line: NexusLine): Promise<void> {
    try {
      await this.stopWind(line);
    } catch (error) {
      if (!hasCode(error, 'HIFI_REFUSED')) throw error;
    }
  }

  private async stopWind(line: NexusLine): Promise<void> {
    const { wind } = this;
    if (!wind) return;
    wind.timer.cancel();
    this.wind = undefined;
    try {
      if (!this.holds(wind.slot)) await this.take(line, wind.slot);
      await this.send(line, ipodBody.transport('endWind'));
    } catch (error) {
      // After a lost link the wind is kept, to be ended on the next one.
      if (hasCode(error, 'HIFI_OFFLINE')) this.wind = wind;
      if (hasCode(error, 'HIFI_TIMEOUT') && wind.tries > 1) this.planEndOfWind(wind.slot, wind.tries - 1);
      throw error;
    }
  }

  private planEndOfWind(slot: Slot, tries: number): void {
    const { context } = this;
    const timer = context.clock.after(TIMINGS.windMs, () => {
      context.urgent('ending the wind', (line) => this.endWind(line));
    });
    this.wind = { slot, timer, tries };
  }

  private planRelease(): void {
    const { context } = this;
    const seconds = context.settings.options.ipodHold;
    this.holdTimer?.cancel();
    if (typeof seconds !== 'number' || this.held === undefined) return;
    const timer = (this.holdTimer = context.clock.after(seconds * 1000, () => {
      context.background('releasing the iPod', async (line) => {
        // A command may have gone ahead of this, and the end of a wind plans a release of its own.
        if (this.holdTimer === timer && this.isHolding && !this.wind) await this.release(line);
      });
    }));
  }

  private setHeld(slot: Slot | undefined): void {
    this.held = slot;
    this.context.state.set(UNIT, { ipodControl: slot ?? null });
  }
}
