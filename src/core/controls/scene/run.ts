import { callerOfMessage, type Command, type Result } from '../../connection/command';
import type { PacedLine } from '../../connection/paced-line';
import { UNCONFIRMED } from '../../driver/outcome';
import { closed, orElse } from '../../errors';
import { inTurn, type Turn, type ZoneContext } from '../turn';
import { Stepper } from '../volume/stepping';
import { inScene } from './parse';

/** One scene's time with a zone: its turns, and its result. Later commands for the zone wait behind it. */
export class SceneRun {
  readonly context: ZoneContext;
  readonly flags: Pick<Result, 'confirmed' | 'limited' | 'superseded' | 'missing'> = { confirmed: true };
  /** The properties that were asked for in vain. */
  readonly unanswered = new Set<string>();
  /** Call when the zone is on. */
  switchedOn = () => {};
  private line: PacedLine | undefined;
  private release = () => {};

  constructor({ device, caller, zone }: ZoneContext) {
    // A caller of its own, so that the queue can tell this scene from the next one of the same node.
    this.context = { device, caller: callerOfMessage(caller), zone };
  }

  /** Waits for the zone, does the work, and gives the zone's state. */
  async run(work: () => Promise<void>, switchesOn = false): Promise<Result> {
    const { device, zone } = this.context;
    if (switchesOn) zone.switchingOn = new Promise<void>((resolve) => (this.switchedOn = resolve));
    try {
      await this.reserve();
      await work();
    } finally {
      this.switchedOn();
      this.release();
    }
    return { payload: device.state.values(zone.scope), zone: zone.id, ...this.flags };
  }

  /** The fresh value, asked for if need be. A unit in standby may not say. */
  async read(property: string): Promise<unknown> {
    const { zone } = this.context;
    if (!zone.spec.properties[property]) return undefined;
    const work = async (turn: Turn) => {
      this.unanswered.add(property);
      await (property === 'volume' ? turn.ceiling.learn(zone) : turn.current(zone, property));
      this.unanswered.delete(property);
      return zone.fresh(property);
    };
    return this.findOut(property, work);
  }

  /** A turn that finds out the level, for which it may press a key. */
  probe(work: (turn: Turn, stepper: Stepper) => Promise<number | undefined>): Promise<number | undefined> {
    return this.findOut('volume', (turn) => work(turn, new Stepper(turn, this.context.zone)), true);
  }

  /** Sends one part. The scene is confirmed only if all of them are. */
  async send(part: string, command: (context: ZoneContext) => Promise<Result>): Promise<Result> {
    try {
      this.assertCanGoOn();
      const result = await command(this.context);
      this.flags.confirmed &&= result.confirmed;
      return result;
    } catch (error) {
      throw inScene(part, error);
    }
  }

  /** Lets other commands have the zone until `wait` is over. */
  async standAside<T>(wait: Promise<T>): Promise<T> {
    this.release();
    const result = await wait;
    await this.reserve();
    return result;
  }

  miss(part: string): void {
    this.flags.confirmed = false;
    if (!(this.flags.missing ??= []).includes(part)) this.flags.missing.push(part);
  }

  /** A turn that only finds something out may fail without failing the scene. */
  private async findOut<T>(part: string, work: (turn: Turn) => Promise<T>, mayMove = false): Promise<T | undefined> {
    try {
      return await orElse(this.turn({ label: `get ${part}`, property: mayMove ? part : undefined }, work), undefined);
    } catch (error) {
      throw inScene(part, error);
    }
  }

  private reserve(): Promise<void> {
    return this.turn({ label: 'scene' }, ({ line }) => {
      const { device, zone, caller } = this.context;
      this.line ??= line;
      this.release = device.reserve(zone.id, caller);
    });
  }

  /** The rest of a scene never goes out on a later link. */
  private assertCanGoOn(): void {
    if (this.context.caller.closed || this.context.device.isClosed) throw closed();
    this.line?.assertOpen();
  }

  private async turn<T>(
    details: Pick<Command, 'label' | 'property'>,
    work: (turn: Turn) => Promise<T> | T,
  ): Promise<T> {
    this.assertCanGoOn();
    let value!: T;
    await inTurn(this.context, details, async (turn) => {
      value = await work(turn);
      return UNCONFIRMED;
    });
    return value;
  }
}
