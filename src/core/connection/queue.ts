import type { Clock, Timer } from '../clock';
import type { Query } from '../driver/driver';
import { closed, HifiError, offline, timedOut } from '../errors';
import type { Frame } from '../framing/framer';
import type { Caller, Command, Result, Run } from './command';
import type { PacedLine } from './paced-line';
import type { Readiness } from './readiness';

export const MAX_WAITING = 256;
export const LINK_WAIT_MS = 5000;
export const TURN_WAIT_MS = 30_000;
const RESULTS_AT_ONCE = 1000;

interface Waiter {
  since: number;
  step: number | undefined;
  superseded: boolean;
  resolve: (result: Result) => void;
  reject(error: unknown): void;
}

/** The oldest waiter is first. */
interface Entry {
  command: Command;
  run: Run;
  waiters: Waiter[];
}

interface WaitingQuery {
  label: string;
  query: Query<Frame>;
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

/** Gives out turns on the line: urgent queries, commands in order, the driver's background queries, and then polls. */
export class Queue {
  /** What has the turn, for the line monitor. */
  running: string | undefined;

  private entries: Entry[] = [];
  private readonly urgent: WaitingQuery[] = [];
  private readonly background: WaitingQuery[] = [];
  private readonly routine: WaitingQuery[] = [];
  private readonly reserved = new Map<string, Caller>();
  private current: Entry | undefined;
  private line: PacedLine | undefined;
  private isClosed = false;
  private paceTimer: Timer | undefined;
  private expiryTimer: Timer | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly readiness: Readiness,
    private readonly problem: () => string | undefined,
  ) {}

  get waiting(): number {
    return this.entries.length;
  }

  get isIdle(): boolean {
    return this.entries.length === 0 && this.reserved.size === 0 && this.running === undefined;
  }

  submit(command: Command, run: Run): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.isClosed) throw closed();
      const waiter = { since: this.clock.now(), step: command.step, superseded: false, resolve, reject };
      if (command.isUrgent || (command.zone !== undefined && this.reserved.get(command.zone) === command.caller)) {
        this.entries.unshift({ command: { ...command, isLevel: false }, run, waiters: [waiter] });
      } else {
        const waiters = this.takeReplaced(command);
        if (this.entries.length >= MAX_WAITING) throw queueFull();
        waiters.push(waiter);
        this.entries.push({ command, run, waiters });
      }
      this.advance();
      if (!this.expiryTimer) this.expire();
    });
  }

  /** Keeps a zone for one caller's run of commands, so that later ones stay behind all of it. Other zones go on. */
  reserve(zone: string, caller: Caller): () => void {
    this.reserved.set(zone, caller);
    return () => {
      if (this.reserved.get(zone) !== caller) return;
      this.reserved.delete(zone);
      this.advance();
    };
  }

  /** The driver's own work. It belongs to one link, and fails at once if there is none. */
  query(label: string, query: Query<Frame>, priority: 'urgent' | 'background' | 'routine'): Promise<void> {
    return new Promise((resolve, reject) => {
      if (!this.line) throw offline('There is no link to the unit.');
      this[priority].push({ label, query, resolve, reject });
      this.advance();
    });
  }

  /** `first` can queue queries that go ahead of the commands that were waiting for the link. */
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

  /** Takes no more commands. Queries still run, for the driver's `beforeClose`. */
  close(): void {
    this.isClosed = true;
    this.failWaiting(closed());
  }

  private failWaiting(reason: HifiError): void {
    this.expiryTimer?.cancel();
    this.expiryTimer = undefined;
    for (const entry of this.entries.splice(0)) fail(entry, reason);
    for (const waiting of [this.urgent, this.background, this.routine].flatMap((each) => each.splice(0)))
      waiting.reject(reason);
  }

  dropClosedCallers(): void {
    const dropped = this.entries.filter(({ command }) => command.caller.closed);
    this.entries = this.entries.filter(({ command }) => !command.caller.closed);
    for (const entry of dropped) fail(entry, closed());
  }

  /** A level replaces a level, and a step takes over the steps in its direction, if that is the zone's last command. */
  private takeReplaced(command: Command): Waiter[] {
    if (!command.isLevel && !command.step) return [];
    const index = this.entries.findLastIndex((entry) => concerns(entry.command, command.zone));
    const last = this.entries[index];
    if (!last || !(command.step ? command.step * (last.command.step ?? 0) > 0 : last.command.isLevel)) return [];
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
    if (index < 0 && this.urgent.length + this.background.length + this.routine.length === 0) return;
    const wait = line.readyIn();
    if (wait > 0) return this.advanceAfter(wait);
    const entry = this.entries[index];
    const query =
      this.urgent.shift() ??
      (entry ? this.questionBefore(entry.command) : (this.background.shift() ?? this.routine.shift()));
    if (query) void this.runQuery(query, line);
    else if (entry) {
      this.entries.splice(index, 1);
      this.runCommand(entry, line);
    }
  }

  private advanceAfter(ms: number): void {
    this.paceTimer ??= this.clock.after(ms, () => {
      this.paceTimer = undefined;
      this.advance();
    });
  }

  private questionBefore({ zone, isPowerOn }: Command): WaitingQuery | undefined {
    const query = this.readiness.questionBefore(isPowerOn?.() ? zone : undefined);
    // If the unit woke early, the deadlines of the waiting commands have moved.
    const ended = () => this.expire();
    return query && { label: 'checking the link', query, resolve: ended, reject: ended };
  }

  private nextEntry(): number {
    const urgent = this.entries.findIndex(({ command }) => command.isUrgent);
    if (urgent >= 0) return urgent;
    for (const [index, { command }] of this.entries.entries()) {
      if (command.zone === undefined) return this.reserved.size === 0 ? index : -1;
      if ((this.reserved.get(command.zone) ?? command.caller) === command.caller) return index;
    }
    return -1;
  }

  private runCommand(entry: Entry, line: PacedLine): void {
    this.running = entry.command.label;
    this.current = entry;
    const { progress } = entry.command.caller;
    if (progress) progress.lastTurnAt = this.clock.now();
    const endTurn = () => {
      this.running = this.current = undefined;
      // The next part of a scene or a ramp is about to be queued, and a poll must not slip in ahead of it.
      if (this.routine.length > 0 && this.nextEntry() < 0) this.advanceAfter(0);
      else this.advance();
    };
    // A step whose message has expired is no longer among them.
    const steps = entry.command.step ? entry.waiters.map(({ step = 0 }) => step) : [];
    entry.run(line, endTurn, steps.length > 1 ? steps.reduce((sum, step) => sum + step) : undefined).then(
      (result) => this.succeed(entry.waiters, result),
      (error: unknown) => fail(entry, error),
    );
  }

  /** A flood of replaced levels comes out in portions, so that each can be freed before the next is made. */
  private succeed(waiters: Waiter[], result: Result): void {
    for (const { superseded, resolve } of waiters.splice(0, RESULTS_AT_ONCE)) {
      resolve(superseded ? { ...result, superseded } : result);
    }
    if (waiters.length > 0) this.clock.after(0, () => this.succeed(waiters, result));
  }

  private async runQuery(waiting: WaitingQuery, line: PacedLine): Promise<void> {
    this.running = waiting.label;
    try {
      await waiting.query(line);
      waiting.resolve();
    } catch (error) {
      waiting.reject(error);
    }
    this.running = undefined;
    this.advance();
  }

  /** If a newer level is next for the running command's zone, leaves that command's messages to it and returns true. */
  yieldToNewerLevel(): boolean {
    const entry = this.current;
    const next = this.entries.find(({ command }) => concerns(command, entry?.command.zone));
    if (!entry?.command.isLevel || !next?.command.isLevel) return false;
    const since = next.waiters[0]?.since ?? this.clock.now();
    next.waiters = entry.waiters.map((waiter) => ({ ...waiter, since, superseded: true })).concat(next.waiters);
    entry.waiters = [];
    return true;
  }

  /** One timer serves every waiting message. */
  private expire(): void {
    this.expiryTimer?.cancel();
    this.expiryTimer = undefined;
    if (this.entries.length === 0) return;
    const now = this.clock.now();
    const limit = this.line ? TURN_WAIT_MS : LINK_WAIT_MS;
    let next = Infinity;
    for (const { command, waiters } of this.entries) {
      const lastProgress = Math.max(this.readiness.startUpEnd, command.caller.progress?.lastTurnAt ?? -Infinity);
      const deadline = ({ since }: Waiter) => (this.line ? Math.max(since, lastProgress) : since) + limit;
      const firstLive = waiters.findIndex((waiter) => now < deadline(waiter));
      const expired = waiters.splice(0, firstLive < 0 ? waiters.length : firstLive);
      if (expired.length > 0) fail({ waiters: expired }, this.line ? noTurn() : noLink(this.problem()));
      if (waiters[0]) next = Math.min(next, deadline(waiters[0]));
    }
    this.entries = this.entries.filter(({ waiters }) => waiters.length > 0);
    if (next < Infinity) this.expiryTimer = this.clock.after(next - now, () => this.expire());
  }
}

function noTurn(): HifiError {
  return timedOut(`The command waited ${TURN_WAIT_MS / 1000} s for its turn and was not sent. Send fewer commands.`);
}

function concerns(command: Command, zone: string | undefined): boolean {
  return command.zone === undefined || command.zone === zone;
}

function fail({ waiters }: Pick<Entry, 'waiters'>, error: unknown): void {
  for (const waiter of waiters) waiter.reject(error);
}
