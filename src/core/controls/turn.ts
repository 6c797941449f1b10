import type { Caller, Command, Result } from '../connection/command';
import type { PacedLine } from '../connection/paced-line';
import type { Device } from '../device/device';
import type { Lease } from '../device/lease';
import { storedAs, type Zone } from '../device/zone';
import type { Driver, Target } from '../driver/driver';
import { type Effect, Expectation } from '../driver/expectation';
import { CONFIRMED, KEPT_BACK, type Outcome, POWER_REPORT_MS, UNCONFIRMED } from '../driver/outcome';
import { copyOf, type Scope } from '../driver/state';
import { hasCode, HifiError, refused, unsupported } from '../errors';
import { type Access, isReported } from '../model/model';
import { TurnCeiling } from './volume/ceiling';

type ControlMethod =
  | 'power'
  | 'mute'
  | 'setLevel'
  | 'stepLevel'
  | 'source'
  | 'stepSource'
  | 'preset'
  | 'playback'
  | 'setSound'
  | 'stepSound';

/** Who is commanding which zone of which device. */
export interface ZoneContext {
  device: Device;
  caller: Caller;
  zone: Zone;
}

/** Queues a command. `work` runs in its turn, and the wait for a report after it does not hold up the queue. */
export function inTurn(
  { device, caller, zone }: Omit<ZoneContext, 'zone'> & { zone?: Zone },
  details: Omit<Command, 'caller' | 'zone'>,
  work: (turn: Turn) => Promise<Outcome> | Outcome,
): Promise<Result> {
  const command = { caller, zone: zone?.id, ...details };
  return device.submit(command, (lease) => new Turn(device, command, zone, lease).run(work));
}

/** One command, from the moment that it has the line to its result. */
export class Turn {
  readonly line: PacedLine;
  readonly ceiling: TurnCeiling;
  /** The report that confirms the command, where the driver leaves that to the core. */
  expectation: { readonly isMet: boolean; readonly isOutdated?: boolean } | undefined;
  /** The command is a toggle, so without its report the known value may be the opposite of the truth. */
  isToggle = false;
  /** The command asks for standby, so standby is no reason to refuse it. */
  wantsStandby = false;

  constructor(
    readonly device: Device,
    readonly command: Command,
    private readonly zone: Zone | undefined,
    readonly lease: Lease,
  ) {
    this.line = lease.line;
    this.ceiling = new TurnCeiling(device, lease);
  }

  driver<K extends ControlMethod>(method: K): NonNullable<Driver[K]> {
    const { driver } = this.lease;
    const implementation = driver[method];
    if (!implementation) throw unsupported(`The ${this.device.title} cannot do this: ${this.command.label}.`);
    return implementation.bind(driver) as NonNullable<Driver[K]>;
  }

  /** Call just before sending. With no effect, any report of the command's property will do. */
  expect(effect?: Effect, before?: unknown): Expectation {
    const { scope, name, access } = this.subject;
    const expectation = new Expectation(this.device.state, scope, name, effect, before);
    if (isReported(access)) this.expectation = expectation;
    this.announce();
    return expectation;
  }

  /** Call before a command that may switch the zone on. Call the returned function afterwards, even if the reply was lost. */
  startsUp(zone: Zone): () => void {
    const isSettled = !zone.unreported.has('power');
    const [wasOn, isSure] = [isSettled && zone.isAwake('onLink'), zone.isAwake('fresh')];
    zone.isBeingWoken = !isSure;
    return () => {
      // A toggle may already have shown that it switched off.
      if (zone.isBeingWoken) this.lease.awaitStartUp(zone.id, !wasOn);
    };
  }

  async ask(target: Target, property: string): Promise<void> {
    await this.lease.driver.ask?.(this.line, target, property);
  }

  /** The value as far as it is known, once any earlier command for it has been reported. */
  async settled(zone: Zone, property: string): Promise<unknown> {
    await zone.unreported.get(property);
    return zone.onLink(property);
  }

  /** Like `settled`, but asks unless the value is fresh. A polled unit is always asked, as it tells us of no change. */
  async current(zone: Zone, property: string): Promise<unknown> {
    const { ask, push } = zone.access(property);
    await this.settled(zone, property);
    if (ask && (zone.fresh(property) === undefined || !push)) await this.ask({ zone: zone.id }, property);
    return zone.onLink(property);
  }

  notKnown(what: string, advice: string): HifiError {
    return refused(`The ${this.device.title} has not reported its ${what}, so nothing was sent. ${advice}`);
  }

  async run(work: (turn: Turn) => Promise<Outcome> | Outcome): Promise<Result> {
    let result: Promise<Result>;
    try {
      const outcome = await work(this);
      if (outcome === KEPT_BACK) this.ceiling.failed(false);
      result = this.finish(outcome);
      if (outcome.pending && this.command.property) this.zone?.awaitReport(this.command.property, result);
    } catch (error) {
      const mayBeDone = hasCode(error, 'HIFI_TIMEOUT', 'HIFI_OFFLINE');
      this.ceiling.failed(mayBeDone);
      if (mayBeDone) this.toggleUnanswered();
      throw this.explained(error);
    } finally {
      this.ceiling.sent();
      this.lease.endTurn();
    }
    return result;
  }

  private async finish(outcome: Outcome): Promise<Result> {
    const { device, command } = this;
    const { scope, name } = this.subject;
    let final: Outcome | undefined = outcome;
    try {
      if (outcome.pending) final = await (outcome.pending === 'report' ? this.awaitReport() : outcome.pending);
    } catch (error) {
      throw this.explained(error);
    }
    if (!final) {
      this.line.assertOpen();
      this.ceiling.failed(true);
      if (this.inStandby && !this.wantsStandby) throw this.explained(refused('The command had no effect.'));
      this.toggleUnanswered();
      final = UNCONFIRMED;
    }
    if (final.confirmed) this.ceiling.confirmed();
    // After an acknowledgement with no report, the stored value is out of date, so the payload is null.
    const isOutdated = this.ceiling.isKeyUnreported || this.expectation?.isOutdated;
    const last = final.confirmed && isOutdated ? null : device.state.last(scope, name);
    const payload = command.payload ? command.payload(final) : (copyOf(last) ?? null);
    const result: Result = { payload, zone: command.zone, tuner: command.tuner, confirmed: final.confirmed };
    if (this.ceiling.limited || final.limited) result.limited = true;
    if (final.details) result.details = final.details;
    return result;
  }

  private async awaitReport(): Promise<Outcome | undefined> {
    const { expectation } = this;
    if (!expectation) return UNCONFIRMED;
    const isMet = () => expectation.isMet && !this.ceiling.awaitsKey;
    const isPower = this.command.property === 'power';
    return (await (isPower ? this.line.until(isMet, POWER_REPORT_MS) : this.line.untilReported(isMet)))
      ? CONFIRMED
      : undefined;
  }

  /** Ends the freshness of what the command may change. */
  private announce(): void {
    const { property, affects = property === undefined ? [] : [property], affectsAllZones } = this.command;
    for (const zone of this.zone && !affectsAllZones ? [this.zone] : this.device.allZones) {
      for (const name of affects) zone.commanding(name);
    }
  }

  private toggleUnanswered(): void {
    const { scope, name } = this.subject;
    if (this.isToggle) this.device.state.doubt(scope, name);
  }

  /** Where the command's property is kept: in the zone, else in the tuner or the whole unit. */
  private get subject(): { scope: Scope; name: string; access: Access | undefined } {
    const { property = '', tuner } = this.command;
    const zone = this.zone?.spec ?? this.device.zones.all[0];
    const access = zone?.properties[property];
    const scope = access ? { zone: zone.id } : { tuner };
    return { scope, name: storedAs(property), access: access ?? this.device.model.properties[property] };
  }

  private get inStandby(): boolean {
    return this.zone?.spec.properties.power ? this.zone.inStandby : this.device.inStandby();
  }

  /** Adds what we know of why a unit would not answer or obey. */
  private explained(error: unknown): unknown {
    if (!hasCode(error, 'HIFI_TIMEOUT', 'HIFI_REFUSED')) return error;
    const { device } = this;
    const standby = device.inStandby() ? 'The unit is in standby.' : 'This zone is in standby.';
    const isExplained = error.code === 'HIFI_REFUSED' || this.inStandby;
    const reasons = [isExplained ? error.message : this.lease.explain(error), device.notice, this.inStandby && standby];
    return new HifiError(error.code, reasons.filter(Boolean).join(' '));
  }
}
