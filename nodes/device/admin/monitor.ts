import { type Device, isRecord, type Timer, toHex, type Traffic } from '../../../src/core';
import type { TrafficLine } from '../../../src/red/editor-api';

export const MAX_LINES = 500;
const MAX_BYTES = 2048;
const MAX_MEANING = 400;
/** The sidebar asks twice a second. When it has stopped for this long, nobody is watching. */
const LEASE_MS = 10_000;

interface Recorded {
  serial: number;
  time: number;
  traffic: Traffic;
  length: number;
}

const monitors = new WeakMap<Device, Monitor>();
/** Counted across devices and deploys, so that a watcher's place never points past a new monitor's lines. */
let serial = 0;

/** The recent traffic of one device. It exists only while someone keeps asking for it. */
export class Monitor {
  private recorded: Recorded[] = [];
  private lease: Timer | undefined;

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
    device.off('traffic', monitor.record);
  }

  private constructor(private readonly device: Device) {
    monitors.set(device, this);
    device.on('traffic', this.record);
  }

  linesAfter(last: number): TrafficLine[] {
    return this.recorded
      .slice(-MAX_LINES)
      .filter((entry) => entry.serial > last)
      .map(({ traffic, length, ...when }) => ({
        ...when,
        direction: traffic.direction,
        hex: toHex(traffic.bytes),
        length: length > MAX_BYTES ? length : undefined,
        meaning: meaningOf(traffic).slice(0, MAX_MEANING),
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
    this.recorded.push({ serial: ++serial, time: Date.now(), traffic, length });
    if (this.recorded.length >= MAX_LINES * 2) this.recorded = this.recorded.slice(-MAX_LINES);
  };
}

function meaningOf(traffic: Traffic): string {
  if (traffic.direction === 'out') return traffic.label;
  if (traffic.direction === 'dropped') return traffic.reason;
  const { type, ...fields } = traffic.frame;
  return `${type} ${inWords(fields)}`.trim();
}

/** Like JSON, without its punctuation and without what is empty. */
function inWords(value: unknown): string {
  if (Array.isArray(value)) return value.map(inWords).filter(Boolean).join(', ');
  if (!isRecord(value)) return value === undefined || value === null ? '' : `${value as string}`;
  const fields = Object.entries(value).flatMap(([name, field]) => {
    const text = inWords(field);
    return text === '' ? [] : `${name}: ${typeof field === 'object' ? `(${text})` : text}`;
  });
  return fields.join(', ');
}
