import { type Clock, TimerGroup } from './clock';
import type { Driver, Query } from './driver';
import { closed, type HifiError, offline } from './errors';
import type { Frame } from './framing/framer';
import { Link } from './link';
import type { ConnectionStatus } from './messages';
import { canBeAsked, type Model } from './model';
import { Queue } from './queue';
import type { Settings } from './settings';
import type { Transport } from './transport/transport';
import { garbageProblem, silenceProblem } from './transport/problems';
import { Upkeep } from './upkeep';
import { Wire } from './wire';

/** Node-RED gives a closing node 15 s, but a deploy should not feel it. */
const FAREWELL_MS = 1500;
/** A few stray bytes are normal when a cable is plugged in. */
const GARBAGE_BYTES = 8;

export type Traffic =
  | { direction: 'out'; bytes: Buffer; label: string }
  | { direction: 'in'; bytes: Buffer; frame: Frame }
  | { direction: 'dropped'; bytes: Buffer; reason: string };

export interface ConnectionEvents {
  /** The status or the problem has changed. */
  status(): void;
  /** What was reported before now can no longer be relied on. */
  interrupted(): void;
  /** An open link has ended. */
  lost(reason: HifiError): void;
  refreshed(): void;
  traffic(traffic: Traffic): void;
  fault(error: unknown): void;
  inStandby(): boolean;
}

/** Joins the link, its wire, the queue and the upkeep, and knows how the connection is doing. */
export class Connection {
  status: ConnectionStatus = 'connecting';
  /** The likely cause and the fix, while something is wrong. */
  problem: string | undefined;
  readonly queue: Queue;
  /** Timers that end with the present link. */
  readonly timers: TimerGroup;

  private readonly link: Link;
  private readonly waitingChores = new Set<string>();
  private lastWire: Wire | undefined;
  private upkeep: Upkeep | undefined;
  private garbage = 0;
  private heardOnLink = false;

  constructor(
    private readonly model: Model,
    private readonly settings: Settings,
    private readonly driver: () => Driver,
    createTransport: () => Transport,
    private readonly clock: Clock,
    private readonly events: ConnectionEvents,
  ) {
    this.queue = new Queue(clock, () => this.problem);
    this.timers = new TimerGroup(clock);
    this.link = new Link(createTransport, clock, {
      opened: (transport, flapping) => this.opened(transport, flapping),
      data: (chunk) => this.wire?.receive(chunk),
      down: (problem) => {
        this.endLink(offline(`The link to the unit broke. ${problem}`));
        this.setStatus('offline', problem);
      },
    });
  }

  /** Undefined while there is no link. */
  get wire(): Wire | undefined {
    return this.lastWire?.ended ? undefined : this.lastWire;
  }

  /** Whether bytes have come on this link, and none of them made a frame. */
  get hearsOnlyGarbage(): boolean {
    return this.garbage > 0 && !this.heardOnLink;
  }

  whyUnanswered(garbage = this.hearsOnlyGarbage): string {
    return (garbage ? garbageProblem : silenceProblem)(this.model, this.settings);
  }

  start(): void {
    this.link.start();
  }

  /** Frees the port while other settings are tried on it. */
  lendPort<T>(work: () => Promise<T>): Promise<T> {
    return this.link.lend('The port is being tested from the editor.', work);
  }

  refresh(): Promise<void> {
    return this.upkeep?.refresh() ?? Promise.resolve();
  }

  chore(key: string, query: Query<Frame>, priority: 'urgent' | 'background'): void {
    const { upkeep } = this;
    if (!upkeep || this.waitingChores.has(key)) return;
    this.waitingChores.add(key);
    const run = (wire: Wire) => {
      this.waitingChores.delete(key);
      return query(wire);
    };
    this.queue.chore(key, run, priority).catch((error: unknown) => upkeep.excuse(error));
  }

  async close(): Promise<void> {
    const { wire, upkeep } = this;
    const driver = this.driver();
    upkeep?.stop();
    this.queue.close();
    if (wire && driver.farewell) {
      const farewell = this.queue.chore('closing', driver.farewell.bind(driver), 'urgent');
      await Promise.race([farewell.catch((error: unknown) => upkeep?.excuse(error)), wire.pause(FAREWELL_MS)]);
    }
    this.endLink(closed());
    this.queue.detach(closed());
    await this.link.stop();
  }

  private opened(transport: Transport, flapping: boolean): void {
    const { events } = this;
    const driver = this.driver();
    const askable = canBeAsked(this.model);
    this.timers.isSuspended = false;
    this.garbage = 0;
    this.heardOnLink = false;
    const upkeep = (this.upkeep = new Upkeep(driver, this.queue, this.timers, this.settings.poll * 1000, {
      answering: () => this.setStatus('online'),
      silent: () => {
        if (!events.inStandby()) events.interrupted();
        this.setStatus('silent', this.whyUnanswered());
      },
      dead: () => this.replaceDeadLink(),
      refreshed: () => events.refreshed(),
      fault: (error) => events.fault(error),
    }));
    const wireEvents = {
      sent: (bytes: Buffer) => events.traffic({ direction: 'out', bytes, label: this.queue.running ?? '' }),
      heard: (frame: Frame, bytes: Buffer) => {
        this.heardOnLink = true;
        upkeep.heard();
        events.traffic({ direction: 'in', bytes, frame });
      },
      dropped: (bytes: Buffer, reason: string) => this.dropped(bytes, reason),
      missed: () => upkeep.missed(),
      fault: (error: unknown) => events.fault(error),
    };
    const wire = (this.lastWire = new Wire(transport, driver, this.clock, wireEvents, this.lastWire));
    const announce = () => {
      if (!this.heardOnLink && this.status !== 'silent') this.setStatus(askable ? 'connecting' : 'online');
    };
    // A bridge that accepts and hangs up each second must not make the status flicker.
    if (flapping) this.timers.after(500, announce);
    else announce();
    this.queue.attach(wire, () => upkeep.start());
  }

  private dropped(bytes: Buffer, reason: string): void {
    this.garbage += bytes.length;
    this.upkeep?.dropped();
    this.events.traffic({ direction: 'dropped', bytes, reason });
    if (!this.hearsOnlyGarbage || this.status === 'offline') return;
    if (this.garbage >= GARBAGE_BYTES || this.status === 'silent') this.setStatus(this.status, this.whyUnanswered());
  }

  /** Only a socket can die without a word. A unit in standby may be silent on a good one. */
  private replaceDeadLink(): void {
    if (this.settings.host === '' || this.events.inStandby() || this.queue.waiting > 0) return;
    this.link.restart('The unit stopped answering, so the connection is being opened again.');
  }

  private endLink(reason: HifiError): void {
    const { wire } = this;
    if (!wire) return;
    this.upkeep?.stop();
    this.upkeep = undefined;
    this.timers.cancelAll();
    this.timers.isSuspended = true;
    this.waitingChores.clear();
    this.queue.detach(reason);
    wire.end(reason);
    this.events.interrupted();
    this.events.lost(reason);
  }

  private setStatus(status: ConnectionStatus, problem?: string): void {
    if (status === this.status && problem === this.problem) return;
    this.status = status;
    this.problem = problem;
    this.events.status();
  }
}
