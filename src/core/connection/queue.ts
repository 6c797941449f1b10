import type { Clock, Timer } from '../clock';
import { closed, HifiError, offline, timedOut } from '../errors';
import type { PacedLine } from './paced-line';

export const MAX_WAITING = 256;
export const LINK_WAIT_MS = 5000;
export const TURN_WAIT_MS = 30_000;

/** The node behind a command. Its commands are dropped when it closes. */
export interface Caller {
  readonly closed: boolean;
}

export interface Result {
  payload: unknown;
  zone?: string;
  tuner?: string;
  confirmed: boolean;
  limited?: boolean;
  superseded?: boolean;
  details?: Record<string, unknown>;
}

/** Boxed, so that a turn can end before its result is known. */
export interface Ending {
  result: Result | Promise<Result>;
}

export interface Turn {
  readonly line: PacedLine;
  /** If a newer level is next for the zone, leaves this command's messages to it and returns true. */
  yieldToNewerLevel(): boolean;
}

export interface Command {
  label: string;
  caller: Caller;
  /** Undefined for a command that may concern every zone. */
  zone: string | undefined;
  isLevel?: boolean;
  run(turn: Turn): Promise<Ending>;
}

interface Waiter {
  since: number;
  superseded: boolean;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

/** The oldest waiter is first. */
interface Entry {
  command: Command;
  waiters: Waiter[];
}

interface Chore {
  label: string;
  run(line: PacedLine): Promise<unknown>;
  resolve(): void;
  reject(error: unknown): void;
}

export function queueFull(): HifiError {
  return new HifiError(
    'HIFI_QUEUE_FULL',
    `${MAX_WAITING} commands are waiting for this device. Send them more slowly.`,
  );
}

export function noLink(problem: string | undefined): HifiError {
  return offline(`There was no link to the unit within ${LINK_WAIT_MS / 1000} s. ${problem ?? ''}`.trim());
}

/** Gives out turns on the line: urgent chores, then commands in order, then background chores. */
export class Queue {
  /** What has the turn, for the line monitor. */
  running: string | undefined;

  private entries: Entry[] = [];
  private readonly urgent: Chore[] = [];
  private readonly background: Chore[] = [];
  private readonly reserved = new Map<string, Caller>();
  private line: PacedLine | undefined;
  private isClosed = false;
  private paceTimer: Timer | undefined;
  private expiryTimer: Timer | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly problem: () => string | undefined,
  ) {}

  get waiting(): number {
    return this.entries.length;
  }

  get isIdle(): boolean {
    return this.entries.length === 0 && this.reserved.size === 0 && this.running === undefined;
  }

  submit(command: Command): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.isClosed) throw closed();
      const waiter = { since: this.clock.now(), superseded: false, resolve, reject };
      if (command.zone !== undefined && this.reserved.get(command.zone) === command.caller) {
        this.entries.unshift({ command: { ...command, isLevel: false }, waiters: [waiter] });
      } else {
        const waiters = this.takeReplacedLevel(command);
        if (this.entries.length >= MAX_WAITING) throw queueFull();
        waiters.push(waiter);
        this.entries.push({ command, waiters });
      }
      this.advance();
      if (!this.expiryTimer) this.expire();
    });
  }

  /** Keeps a zone for one caller's run of commands, so that later ones stay behind all of it. Other zones go on. */
  reserve(zone: string, caller: Caller): void {
    this.reserved.set(zone, caller);
  }

  release(zone: string, caller: Caller): void {
    if (this.reserved.get(zone) !== caller) return;
    this.reserved.delete(zone);
    this.advance();
  }

  /** The driver's own work. It belongs to one link, and fails at once if there is none. */
  chore(label: string, run: Chore['run'], priority: 'urgent' | 'background'): Promise<void> {
    return new Promise((resolve, reject) => {
      if (!this.line) throw offline('There is no link to the unit.');
      this[priority].push({ label, run, resolve, reject });
      this.advance();
    });
  }

  /** `first` can queue chores that go ahead of the commands that were waiting for the link. */
  attach(line: PacedLine, first: () => void): void {
    this.line = line;
    first();
    this.advance();
  }

  /** Fails all that is waiting: nothing old may be sent on the next link. */
  detach(reason: HifiError): void {
    this.line = undefined;
    this.paceTimer?.cancel();
    this.paceTimer = undefined;
    this.failWaiting(reason);
  }

  /** Takes no more commands. Chores still run, for the driver's beforeClose. */
  close(): void {
    this.isClosed = true;
    this.failWaiting(closed());
  }

  private failWaiting(reason: HifiError): void {
    this.expiryTimer?.cancel();
    this.expiryTimer = undefined;
    for (const entry of this.entries.splice(0)) fail(entry, reason);
    for (const chore of [...this.urgent.splice(0), ...this.background.splice(0)]) chore.reject(reason);
  }

  dropClosedCallers(): void {
    const dropped = this.entries.filter(({ command }) => command.caller.closed);
    this.entries = this.entries.filter(({ command }) => !command.caller.closed);
    for (const entry of dropped) fail(entry, closed());
  }

  private takeReplacedLevel(command: Command): Waiter[] {
    if (!command.isLevel) return [];
    const index = this.entries.findLastIndex((entry) => concerns(entry.command, command.zone));
    const last = this.entries[index];
    if (!last?.command.isLevel) return [];
    this.entries.splice(index, 1);
    const newest = last.waiters.at(-1);
    if (newest) newest.superseded = true;
    return last.waiters;
  }

  /** A turn starts only when its bytes can go, so that a level stays replaceable until the last moment. */
  private advance(): void {
    const { line } = this;
    if (!line || this.running !== undefined || this.paceTimer) return;
    const index = this.nextEntry();
    if (index < 0 && this.urgent.length + this.background.length === 0) return;
    const wait = line.readyIn();
    if (wait > 0) {
      this.paceTimer = this.clock.after(wait, () => {
        this.paceTimer = undefined;
        this.advance();
      });
      return;
    }
    const next = this.urgent.shift() ?? (index < 0 ? this.background.shift() : this.entries.splice(index, 1)[0]);
    if (next) void ('command' in next ? this.runCommand(next, line) : this.runChore(next, line));
  }

  private nextEntry(): number {
    for (const [index, { command }] of this.entries.entries()) {
      if (command.zone === undefined) return this.reserved.size === 0 ? index : -1;
      if ((this.reserved.get(command.zone) ?? command.caller) === command.caller) return index;
    }
    return -1;
  }

  private async runCommand(entry: Entry, line: PacedLine): Promise<void> {
    this.running = entry.command.label;
    try {
      const { result } = await entry.command.run({ line, yieldToNewerLevel: () => this.handOver(entry) });
      Promise.resolve(result).then(
        (value) => succeed(entry, value),
        (error: unknown) => fail(entry, error),
      );
    } catch (error) {
      fail(entry, error);
    }
    this.running = undefined;
    this.advance();
  }

  private async runChore(chore: Chore, line: PacedLine): Promise<void> {
    this.running = chore.label;
    try {
      await chore.run(line);
      chore.resolve();
    } catch (error) {
      chore.reject(error);
    }
    this.running = undefined;
    this.advance();
  }

  private handOver(entry: Entry): boolean {
    const next = this.entries.find(({ command }) => concerns(command, entry.command.zone));
    if (!entry.command.isLevel || !next?.command.isLevel) return false;
    const since = next.waiters[0]?.since ?? this.clock.now();
    next.waiters = entry.waiters.map((waiter) => ({ ...waiter, since, superseded: true })).concat(next.waiters);
    entry.waiters = [];
    return true;
  }

  /** One timer serves every waiting message. */
  private expire(): void {
    this.expiryTimer = undefined;
    if (this.entries.length === 0) return;
    const now = this.clock.now();
    const limit = this.line ? TURN_WAIT_MS : LINK_WAIT_MS;
    let oldest = Infinity;
    for (const { waiters } of this.entries) {
      const firstLive = waiters.findIndex(({ since }) => now - since < limit);
      const expired = waiters.splice(0, firstLive < 0 ? waiters.length : firstLive);
      if (expired.length > 0) fail({ waiters: expired }, this.line ? noTurn() : noLink(this.problem()));
      oldest = Math.min(oldest, waiters[0]?.since ?? Infinity);
    }
    this.entries = this.entries.filter(({ waiters }) => waiters.length > 0);
    if (oldest < Infinity) this.expiryTimer = this.clock.after(oldest + limit - now, () => this.expire());
  }
}

function noTurn(): HifiError {
  return timedOut(`The command waited ${TURN_WAIT_MS / 1000} s for its turn and was not sent. Send fewer commands.`);
}

function concerns(command: Command, zone: string | undefined): boolean {
  return command.zone === undefined || command.zone === zone;
}

function succeed({ waiters }: Entry, result: Result): void {
  for (const waiter of waiters) waiter.resolve(waiter.superseded ? { ...result, superseded: true } : result);
}

function fail({ waiters }: Pick<Entry, 'waiters'>, error: unknown): void {
  for (const waiter of waiters) waiter.reject(error);
}
