import { realpathSync, writeSync } from 'node:fs';
import type { SerialPort } from 'serialport';
import type { Clock, Timer } from '../clock';
import type { LineSettings } from '../model/model';
import { portProblem } from './problems';
import { loadSerialPort } from './serialport-library';
import { MAX_UNSENT_BYTES, parseFraming, type Transport, type TransportEvents } from './transport';

/** A hang-up during incoming data gives no event and leaves the read loop spinning, so the port is probed after data. */
const PROBE_AFTER_DATA_MS = 250;
const PROBE_WHEN_IDLE_MS = 1000;

/** The device that has each port, by its real path. The system's lock would only say "busy". */
const owners = new Map<string, string>();

export function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

export class SerialTransport implements Transport {
  private port: SerialPort | undefined;
  private claimed: string | undefined;
  private opening: Promise<unknown> = Promise.resolve();
  private closing: Promise<void> | undefined;
  private probeTimer: Timer | undefined;
  private probeIsSoon = false;
  private lose: () => void = () => undefined;

  /** `line` is shared between attempts, so that a changed baud rate outlasts the link. */
  constructor(
    private readonly path: string,
    private readonly line: LineSettings,
    private readonly owner: string,
    private readonly clock: Clock,
  ) {}

  async open(events: TransportEvents): Promise<void> {
    const SerialPort = loadSerialPort();
    this.claim();
    const { path, line } = this;
    const port = (this.port = new SerialPort({
      path,
      baudRate: line.baudRate,
      ...parseFraming(line.framing),
      autoOpen: false,
    }));
    this.lose = () => {
      if (!this.closing) events.lost(`The port went away. Check that the adapter at ${path} is plugged in.`);
    };
    port.on('error', this.lose).on('close', this.lose);
    const opened = new Promise<Error | null>((resolve) => port.open(resolve));
    this.opening = opened;
    const error = await opened;
    if (error) throw new Error(portProblem(error, path));
    if (this.closing) return;
    port.on('data', (chunk: Buffer) => {
      if (this.closing) return;
      events.data(chunk);
      if (!this.probeIsSoon) this.scheduleProbe(true);
    });
    this.scheduleProbe(false);
  }

  write(bytes: Buffer): void {
    const { port } = this;
    // A write to a closed port would wait for ever.
    if (!port?.isOpen) return;
    if (port.writableLength > MAX_UNSENT_BYTES) return this.lose();
    const written = port.writableLength === 0 ? writeAtOnce(port, bytes) : 0;
    if (written < bytes.length) port.write(bytes.subarray(written));
  }

  setBaudRate(baudRate: number): Promise<void> {
    this.line.baudRate = baudRate;
    return new Promise((resolve) => {
      if (!this.port?.isOpen) return resolve();
      this.port.update({ baudRate }, (error) => {
        if (error) this.lose();
        resolve();
      });
    });
  }

  close(): Promise<void> {
    this.probeTimer?.cancel();
    return (this.closing ??= this.opening.then(async () => {
      const { port } = this;
      // Closing a closed port is an error.
      if (port?.isOpen) await new Promise((resolve) => port.close(resolve));
      if (this.claimed !== undefined) owners.delete(this.claimed);
    }));
  }

  private claim(): void {
    const path = realPath(this.path);
    const owner = owners.get(path);
    if (owner !== undefined) {
      throw new Error(
        `The port is in use by another device. "${owner}" has ${this.path}: use that one device in all nodes.`,
      );
    }
    owners.set((this.claimed = path), this.owner);
  }

  private scheduleProbe(soon: boolean): void {
    if (this.closing) return;
    this.probeTimer?.cancel();
    this.probeIsSoon = soon;
    this.probeTimer = this.clock.after(soon ? PROBE_AFTER_DATA_MS : PROBE_WHEN_IDLE_MS, () => {
      this.probeIsSoon = false;
      const binding = this.port?.port;
      // Reading the baud rate fails on a port that has hung up. macOS does not implement it.
      const probe = process.platform === 'darwin' ? binding?.drain() : binding?.getBaudRate();
      probe?.then(() => {
        if (!this.probeIsSoon) this.scheduleProbe(false);
      }, this.lose);
    });
  }
}

/** On Linux the descriptor does not block, so a direct write saves the trip through the thread pool. */
function writeAtOnce(port: SerialPort, bytes: Buffer): number {
  const descriptor = (port.port as { fd?: number | null } | undefined)?.fd;
  if (process.platform !== 'linux' || typeof descriptor !== 'number') return 0;
  try {
    return writeSync(descriptor, bytes);
  } catch {
    // The stream retries a full buffer, and reports a real fault.
    return 0;
  }
}
