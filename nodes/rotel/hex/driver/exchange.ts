import { POWER_REPORT_MS, REPORT_MS, unsupported } from '../../../../src/core/kit';
import { TYPES } from '../codec/codes';
import { encode } from '../codec/encode';
import type { DisplayFrame, HexFrame } from '../codec/frames';
import { MAIN, REMOTE } from '../models/model';
import { findRow, type Row } from '../models/rows';
import { TIMINGS } from '../timings';
import type { HexContext, HexLine } from './context';
import type { Feedback } from './feedback';

/** Units take no more than this in one go. */
const MAX_WRITE = 16;
const BITS_PER_BYTE = 10;

/** What `settleOn` waits for after a key. A toggle counts as muting, as that is the case that matters. */
const AWAITED: Readonly<Record<string, readonly [property: string, value: unknown]>> = {
  muteOn: ['mute', true],
  muteToggle: ['mute', true],
  muteOff: ['mute', false],
  play: ['playback', 'playing'],
  pause: ['playback', 'paused'],
  stop: ['playback', 'stopped'],
};

const isDisplay = (frame: HexFrame) => (frame.type === 'display' ? frame : undefined);

/** Sends keys and the one query. Nothing is acknowledged: a key's only answer is the display. */
export class Exchange {
  private sentAt = -Infinity;
  private displaysAtSend = 0;
  /** By property: the last key that sets it, while its result may still be on its way. */
  private readonly awaited = new Map<string, { value: unknown; until: number }>();
  /** By table: when a key went out that may be switching its zone off. */
  private readonly offSentAt = new Map<string, number>();
  /** When we last sent something that may turn the display to another zone. Undefined once it has been read since. */
  turnedAt: number | undefined;

  constructor(
    private readonly context: HexContext,
    private readonly feedback: Feedback,
  ) {}

  find(target: string | undefined, name: string): Row | undefined {
    return findRow(this.context.model, target, name);
  }

  row(target: string | undefined, name: string): Row {
    const row = this.find(target, name);
    if (!row) throw unsupported(`The Rotel ${this.context.model.name} has no key for ${name.replace(':', ' ')} here.`);
    return row;
  }

  async press(line: HexLine, row: Row): Promise<void> {
    const { spec } = this.context.model;
    await line.send(encode(spec.unitId, row.type, [row.key]));
    const isMain = row.table === REMOTE || row.table === MAIN;
    this.wrote(!isMain || row.command === 'zoneSelect' || row.command === 'recordSelect');
    this.remember(row);
    this.feedback.sent(row, line.delayMs);
    if (spec.releasesCursor && row.command.startsWith('cursor')) {
      await line.send(encode(spec.unitId, TYPES.release, [row.key]));
    }
  }

  async raw(line: HexLine, body: Buffer): Promise<void> {
    const { model, settings } = this.context;
    let bytes = encode(model.spec.unitId, body.readUInt8(0), body.subarray(1));
    const gapMs = Math.ceil((MAX_WRITE * BITS_PER_BYTE * 1000) / settings.baudRate) + TIMINGS.clearLineMs;
    for (; bytes.length > MAX_WRITE; bytes = bytes.subarray(MAX_WRITE)) {
      await line.send(bytes.subarray(0, MAX_WRITE), { gapMs });
    }
    await line.send(bytes);
    this.wrote(true);
  }

  /** Display Refresh, the one query. Some units do not answer it in standby, so silence there is no error. */
  async readDisplay(line: HexLine, promised = !this.context.inStandby()): Promise<DisplayFrame | undefined> {
    const { type, key } = this.row(undefined, 'displayRefresh');
    const bytes = encode(this.context.model.spec.unitId, type, [key]);
    return promised ? line.exchange(bytes, isDisplay) : line.attempt(bytes, isDisplay);
  }

  /** Waits for the frame that the last key may still bring, before something is decided by the known state. */
  async settle(line: HexLine): Promise<void> {
    await this.waitUntil(line, this.sentAt + REPORT_MS, () => this.feedback.displays > this.displaysAtSend);
  }

  /** Whether the result of a key that sets this property may still be on its way. */
  awaits(line: HexLine, zone: string, property: 'mute' | 'playback'): boolean {
    return (this.awaited.get(`${property}/${zone}`)?.until ?? -Infinity) + line.delayMs > this.context.clock.now();
  }

  /** Like `settle`, for a display that blinks or counts time, where the next frame may be from before the key. */
  async settleOn(line: HexLine, zone: string, property: 'mute' | 'playback'): Promise<void> {
    const { value, until = -Infinity } = this.awaited.get(`${property}/${zone}`) ?? {};
    await this.waitUntil(line, until, () => this.context.state.onLink({ zone }, property) === value);
  }

  /** Waits for `check`, until a time on the clock plus the link's delay. */
  async waitUntil(line: HexLine, time: number, check: () => boolean): Promise<void> {
    const left = time - this.context.clock.now();
    if (left + line.delayMs > 0) await line.until(check, left);
  }

  /** Standby can take seconds to show. */
  mayBeSwitchingOff(line: HexLine, zone: string): boolean {
    const since = this.context.clock.now() - POWER_REPORT_MS - line.delayMs;
    return [zone, REMOTE].some((table) => (this.offSentAt.get(table) ?? -Infinity) > since);
  }

  private wrote(mayTurnDisplay: boolean): void {
    this.sentAt = this.context.clock.now();
    this.displaysAtSend = this.feedback.displays;
    if (mayTurnDisplay) this.turnedAt = this.sentAt;
  }

  private remember(row: Row): void {
    const { table, command } = row;
    const [property, value] = AWAITED[command] ?? [];
    const zone = table === REMOTE ? MAIN : table;
    if (property) this.awaited.set(`${property}/${zone}`, { value, until: this.sentAt + REPORT_MS });
    else if (command === 'powerOn') this.offSentAt.delete(table);
    else if (command.startsWith('power') || command === 'allZonesOff') this.offSentAt.set(table, this.sentAt);
  }
}
