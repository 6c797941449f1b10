import { type Change, type Device, type Timer, toHex, type Traffic } from '../../../src/core';
import type { TrafficLine } from '../../../src/red/editor-api';
import { fieldsOf, meaningOf, summaryOf } from './traffic-words';

export const MAX_LINES = 500;
const MAX_BYTES = 2048;
const MAX_MEANING = 400;
const MAX_SUMMARY = 100;
const MAX_CHANGES = 20;
/** The core's labels for what it asks by itself, again and again. */
const IDLE_LABELS = ['poll', 'checking the link'];
/** A frame this soon after an idle check is taken for its answer. */
const ANSWER_MS = 2000;
/** A change this soon after a frame is taken for what the frame meant. */
const CHANGE_MS = 50;
/** The sidebar asks twice a second. When it has stopped for this long, nobody is watching. */
const LEASE_MS = 10_000;

interface Recorded {
  serial: number;
  time: number;
  traffic: Traffic;
  length: number;
  /** It is an idle check, or came in answer to one. */
  isCheck: boolean;
  changes: Change[];
}

const monitors = new WeakMap<Device, Monitor>();
/** Counted across devices and deploys, so that a watcher's place never points past a new monitor's lines. */
let serial = 0;

/** The recent traffic of one device. It exists only while someone keeps asking for it. */
export class Monitor {
  private recorded: Recorded[] = [];
  private lease: Timer | undefined;
  private checkedAt = -Infinity;
  private recordedAt = -Infinity;

  static of(device: Device): Monitor {
    const monitor = monitors.get(device) ?? new Monitor(device);
    monitor.renew();
    return monitor;
  }

  static stop(device: Device): void {
    const monitor = monitors.get(device);
    if (!monitor) return;
    monitors.delete(device);
    monitor.lease?.cancel();
    device.off('traffic', monitor.record).off('change', monitor.recordChanges);
  }

  private constructor(private readonly device: Device) {
    monitors.set(device, this);
    device.on('traffic', this.record).on('change', this.recordChanges);
  }

  linesAfter(last: number): TrafficLine[] {
    return this.recorded
      .slice(-MAX_LINES)
      .filter((entry) => entry.serial > last)
      .map(({ traffic, length, isCheck, changes, ...when }) => ({
        ...when,
        direction: traffic.direction,
        hex: toHex(traffic.bytes),
        length: length > MAX_BYTES ? length : undefined,
        meaning: meaningOf(traffic).slice(0, MAX_MEANING),
        summary: summaryOf(traffic, changes, this.device.zones.all.length > 1).slice(0, MAX_SUMMARY),
        fields:
          traffic.direction === 'in'
            ? [traffic.frame.type, ...fieldsOf(traffic.frame)].map((field) => field.slice(0, MAX_MEANING))
            : [],
        idle: isCheck && changes.every(({ property }) => property === 'position'),
      }));
  }

  private renew(): void {
    this.lease?.cancel();
    this.lease = this.device.clock.after(LEASE_MS, () => Monitor.stop(this.device));
  }

  private readonly record = (whole: Traffic): void => {
    const { length } = whole.bytes;
    // A copy, so that a few bytes do not keep a whole read alive. A long frame keeps only its type.
    const traffic = { ...whole, bytes: Buffer.from(whole.bytes.subarray(0, MAX_BYTES)) };
    if (traffic.direction === 'in' && length > MAX_BYTES) traffic.frame = { type: traffic.frame.type };
    const now = (this.recordedAt = this.device.clock.now());
    if (traffic.direction === 'out') this.checkedAt = IDLE_LABELS.includes(traffic.label) ? now : -Infinity;
    const isCheck = traffic.direction !== 'dropped' && now - this.checkedAt < ANSWER_MS;
    this.recorded.push({ serial: ++serial, time: Date.now(), traffic, length, isCheck, changes: [] });
    if (this.recorded.length >= MAX_LINES * 2) this.recorded = this.recorded.slice(-MAX_LINES);
  };

  private readonly recordChanges = (changes: Change[]): void => {
    const last = this.recorded.at(-1);
    if (last?.traffic.direction !== 'in' || this.device.clock.now() - this.recordedAt > CHANGE_MS) return;
    last.changes = [...last.changes, ...changes].slice(0, MAX_CHANGES);
  };
}
