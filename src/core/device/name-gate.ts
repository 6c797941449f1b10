import type { Clock, Timer } from '../clock';
import type { Caller, Result } from '../connection/command';
import type { Connection } from '../connection/connection';
import { LINK_WAIT_MS, MAX_WAITING, noLink, queueFull, TURN_WAIT_MS } from '../connection/queue';
import { closed, type HifiError, timedOut } from '../errors';
import { UnknownName } from '../input/names';
import { hasOwnNames, type Model } from '../model/model';

interface Held {
  timer: Timer;
  /** False if it still needs a name that may come. */
  release(): boolean;
  reject(error: HifiError): void;
}

/**
 * Holds a command that uses a name we do not know until the unit's own names have been read.
 * Commands behind it are held too, so that they keep their order.
 */
export class NameGate {
  isOpen: boolean;
  private held: Held[] = [];
  private readonly listeners = new Set<() => void>();

  constructor(
    private readonly clock: Clock,
    private readonly model: Model,
    private readonly connection: Connection,
  ) {
    this.isOpen = !hasOwnNames(model);
  }

  /** `start` must throw, not reject, for a name that it cannot find. This throws too, where it does not wait. */
  pass(caller: Caller, start: () => Promise<Result>): Promise<Result> {
    if (this.held.length === 0) {
      try {
        return start();
      } catch (error) {
        if (!this.mayLearn(error)) throw error;
        if (this.connection.status === 'silent') throw this.notRead();
      }
    }
    if (this.held.length >= MAX_WAITING) throw queueFull();
    return new Promise((resolve, reject) => {
      const giveUp = () => {
        this.held = this.held.filter((other) => other !== held);
        reject(this.connection.line ? this.notRead() : noLink(this.connection.problem));
      };
      const held: Held = {
        reject,
        release: () => {
          try {
            if (caller.closed) throw closed();
            resolve(start());
          } catch (error) {
            if (this.mayLearn(error)) return false;
            held.reject(error as HifiError);
          }
          return true;
        },
        timer: this.clock.after(LINK_WAIT_MS, () => {
          if (this.connection.line) held.timer = this.clock.after(TURN_WAIT_MS - LINK_WAIT_MS, giveUp);
          else giveUp();
        }),
      };
      this.held.push(held);
    });
  }

  /** Waits for the unit's own names, for one who can also do without them. */
  learned(): Promise<void> {
    if (this.isOpen) return Promise.resolve();
    return new Promise((resolve) => {
      const finish = () => {
        timer.cancel();
        this.listeners.delete(finish);
        resolve();
      };
      const timer = this.clock.after(LINK_WAIT_MS, finish);
      this.listeners.add(finish);
    });
  }

  /** The names have been read, and from now on an unknown one is an error at once. */
  open(): void {
    this.isOpen = true;
    for (const held of this.takeAll()) held.release();
  }

  /** Some names have come. On a slow link, reading all the rest may take longer than a command can wait. */
  retry(): void {
    while (this.held[0]?.release()) this.held.shift()?.timer.cancel();
  }

  failAll(error: HifiError): void {
    for (const held of this.takeAll()) held.reject(error);
  }

  notRead(): HifiError {
    return timedOut(`The unit's own names could not be read. ${this.connection.problem ?? ''}`.trim());
  }

  /** Digits are an id, and need not wait for names, unless the zones are named players. */
  private mayLearn(error: unknown): boolean {
    if (this.isOpen || !(error instanceof UnknownName)) return false;
    return Boolean(this.model.namedZones) || !/^\d+$/.test(error.given);
  }

  private takeAll(): Held[] {
    for (const finish of this.listeners) finish();
    for (const { timer } of this.held) timer.cancel();
    return this.held.splice(0);
  }
}
