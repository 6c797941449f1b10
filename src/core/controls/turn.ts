import type { PacedLine } from '../connection/paced-line';
import type { Caller, Ending, Result, Turn } from '../connection/queue';
import type { Device } from '../device/device';
import type { Driver } from '../driver/driver';
import { CONFIRMED, type Outcome, POWER_REPORT_MS, REPORT_MS, UNCONFIRMED } from '../driver/outcome';
import { copyOf, type Scope } from '../driver/state';
import { hasCode, HifiError, refused, unsupported } from '../errors';
import { type Access, isReported, type ZoneSpec } from '../model/model';
import { CeilingGuard } from './volume/ceiling';

/** What a command is, known before it is queued. */
export interface Plan {
  label: string;
  caller: Caller;
  zone: ZoneSpec | undefined;
  tuner?: string;
  isLevel?: boolean;
  /** The property whose report confirms it, and whose value is the payload. */
  property?: string;
  /** What it marks as commanded. The default is `property`. */
  affects?: readonly string[];
  affectsAllZones?: boolean;
  /** Replaces the property's value as the payload. */
  payload?(finished: Outcome): unknown;
}

/** How a turn went, and what report would confirm it. */
export interface Verdict {
  outcome: Outcome;
  /** The default takes any report of the property. */
  accepts?: (reported: unknown) => boolean;
  /** Replaces the test of the property's report. */
  isReported?: () => boolean;
  /** A report was waited for inside the turn, and none came. */
  unanswered?: boolean;
  /** Without its report, the known value may be the opposite of the truth. */
  isToggle?: boolean;
  /** The command asks for standby, so standby is no reason to refuse it. */
  wantsStandby?: boolean;
}

type ControlMethod = 'power' | 'mute' | 'setLevel' | 'stepLevel' | 'source' | 'stepSource' | 'preset' | 'playback';

/** Queues a command. `work` runs in its turn, and the wait for a report after it does not hold up the queue. */
export function act(device: Device, plan: Plan, work: (action: Action) => Promise<Verdict>): Promise<Result> {
  const { label, caller, zone, isLevel } = plan;
  const run = (turn: Turn) => new Action(device, plan, turn).run(work);
  return device.connection.queue.submit({ label, caller, zone: zone?.id, isLevel, run });
}

/** One command, from the start of its turn to its result. */
export class Action {
  readonly line: PacedLine;
  readonly caller: Caller;
  readonly ceiling: CeilingGuard;
  readonly yieldToNewerLevel: () => boolean;
  private mark: number;

  constructor(
    readonly device: Device,
    private readonly plan: Plan,
    turn: Turn,
  ) {
    this.line = turn.line;
    this.caller = plan.caller;
    this.ceiling = new CeilingGuard(device, turn.line);
    this.yieldToNewerLevel = () => turn.yieldToNewerLevel();
    this.mark = device.state.mark();
  }

  driver<K extends ControlMethod>(method: K): NonNullable<Driver[K]> {
    const { driver } = this.device;
    const implementation = driver[method];
    if (!implementation) throw unsupported(`The ${this.device.title} cannot do this: ${this.plan.label}.`);
    return implementation.bind(driver) as NonNullable<Driver[K]>;
  }

  /** Reports that came before now, such as the answer to a query, no longer count as this command's. */
  restartReports(): void {
    this.mark = this.device.state.mark();
  }

  wasReported(scope: Scope, property: string, accepts?: Verdict['accepts']): boolean {
    const value = this.device.state.since(this.mark, scope, property);
    return value !== undefined && value !== null && (accepts?.(value) ?? true);
  }

  /** The value as far as it is known, once any earlier command for it has been reported. */
  async settled(zone: ZoneSpec, property: string): Promise<unknown> {
    const earlier = this.device.unreported.get(`${property}/${zone.id}`);
    if (earlier) await earlier;
    return this.device.state.onLink({ zone: zone.id }, property) ?? undefined;
  }

  /** Like `settled`, but a value that is polled or not known is asked for. */
  async current(zone: ZoneSpec, property: string): Promise<unknown> {
    const access = zone.properties[property];
    const known = await this.settled(zone, property);
    if (access?.ask && (known === undefined || !access.push))
      await this.device.driver.ask?.(this.line, { zone: zone.id }, property);
    this.restartReports();
    return this.device.state.onLink({ zone: zone.id }, property) ?? undefined;
  }

  notKnown(what: string, advice: string): HifiError {
    return refused(`The ${this.device.title} has not reported its ${what}, so nothing was sent. ${advice}`);
  }

  async run(work: (action: Action) => Promise<Verdict>): Promise<Ending> {
    const { device, plan } = this;
    const affects = plan.affects ?? (plan.property === undefined ? [] : [plan.property]);
    const endCommanded = device.commanded.begin(plan.affectsAllZones ? undefined : plan.zone?.id, affects);
    let verdict: Verdict;
    try {
      verdict = await work(this);
    } catch (error) {
      endCommanded();
      this.ceiling.failed();
      throw this.explained(error);
    } finally {
      this.ceiling.sent();
    }
    const result = this.finish(verdict).finally(endCommanded);
    if (verdict.outcome.pending && plan.zone) this.rememberUnreported(`${plan.property}/${plan.zone.id}`, result);
    return { result };
  }

  private rememberUnreported(key: string, result: Promise<Result>): void {
    const { unreported } = this.device;
    const forget = () => unreported.get(key) === ended && unreported.delete(key);
    const ended: Promise<unknown> = result.then(forget, forget);
    unreported.set(key, ended);
  }

  private async finish(verdict: Verdict): Promise<Result> {
    const { outcome } = verdict;
    let finished: Outcome | undefined;
    try {
      if (!outcome.pending) finished = verdict.unanswered ? undefined : outcome;
      else finished = await (outcome.pending === 'report' ? this.awaitReport(verdict) : outcome.pending);
    } catch (error) {
      throw this.explained(error);
    }
    if (!finished) {
      this.line.assertOpen();
      if (this.inStandby() && !verdict.wantsStandby) throw this.explained(refused('The command had no effect.'));
      if (verdict.isToggle) this.doubtProperty();
      finished = UNCONFIRMED;
    }
    const { zone, tuner } = this.plan;
    const result: Result = { payload: this.payload(finished), zone: zone?.id, tuner, confirmed: finished.confirmed };
    if (this.ceiling.limited || finished.limited) result.limited = true;
    if (finished.details) result.details = finished.details;
    return result;
  }

  private doubtProperty(): void {
    const { scope, name } = this.reportOf(this.plan.property ?? '');
    this.device.state.doubt(scope, name);
  }

  private async awaitReport({ accepts, isReported: test }: Verdict): Promise<Outcome | undefined> {
    const { scope, name, access } = this.reportOf(this.plan.property ?? '');
    if (!test && !isReported(access)) return UNCONFIRMED;
    const check = test ?? (() => this.wasReported(scope, name, accepts));
    return (await this.line.until(check, name === 'power' ? POWER_REPORT_MS : REPORT_MS)) ? CONFIRMED : undefined;
  }

  /** Where a property lives: in the zone, else in the tuner or the whole unit. */
  private reportOf(property: string): { scope: Scope; name: string; access: Access | undefined } {
    const { tuner, zone = this.device.zones.all[0] } = this.plan;
    const name = property === 'volume' ? 'volumeNative' : property;
    if (zone?.properties[property]) return { scope: { zone: zone.id }, name, access: zone.properties[property] };
    return { scope: { tuner }, name, access: this.device.model.properties[property] };
  }

  private payload(finished: Outcome): unknown {
    if (this.plan.payload) return this.plan.payload(finished);
    const { scope, name } = this.reportOf(this.plan.property ?? '');
    return copyOf(this.device.state.last(scope, name)) ?? null;
  }

  private inStandby(): boolean {
    const { zone } = this.plan;
    const { device } = this;
    const isOff = ({ id }: ZoneSpec) => device.state.onLink({ zone: id }, 'power') === false;
    return zone?.properties.power ? isOff(zone) : device.zones.all.some(isOff) && !device.isAwake();
  }

  /** Adds what we know of why a unit would not answer or obey. */
  private explained(error: unknown): unknown {
    if (!hasCode(error, 'HIFI_TIMEOUT', 'HIFI_REFUSED')) return error;
    const { connection, notice } = this.device;
    const reasons = [error.message, notice];
    if (this.inStandby()) reasons.push(this.device.isAwake() ? 'This zone is in standby.' : 'The unit is in standby.');
    else if (error.code === 'HIFI_TIMEOUT') reasons.push(connection.problem ?? connection.whyUnanswered());
    return new HifiError(error.code, reasons.filter(Boolean).join(' '));
  }
}
