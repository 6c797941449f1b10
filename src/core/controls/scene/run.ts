import type { PacedLine } from '../../connection/paced-line';
import type { Result } from '../../connection/queue';
import { REPORT_MS, UNCONFIRMED } from '../../driver/outcome';
import { closed, hasCode, refused, timedOut } from '../../errors';
import { isReported, type PresetRequest } from '../../model/model';
import { ceilingLevel } from '../../model/scale';
import type { Scene } from '../../model/scene';
import { isPreset, sendPreset } from '../preset';
import { selectSource } from '../source';
import { setSwitch, type Switch } from '../switches';
import { inTurn, type Turn, type ZoneContext } from '../turn';
import { setLevel } from '../volume/volume';
import { inScene } from './parse';

/** One scene's time with a zone. Later commands for the zone wait behind it, except during a fade. */
export class SceneRun {
  private readonly context: ZoneContext;
  private link: PacedLine | undefined;
  private release = () => {};
  private readonly flags: Pick<Result, 'confirmed' | 'limited' | 'superseded'> = { confirmed: true };

  constructor({ device, caller: node, zone }: ZoneContext) {
    // A caller of its own, so that the queue can tell this scene from the next one of the same node.
    const caller = {
      get closed() {
        return node.closed;
      },
    };
    this.context = { device, caller, zone };
  }

  /** Waits for the zone, does the work, and gives the zone's state. */
  async run(work: () => Promise<void>): Promise<Result> {
    const { device, zone } = this.context;
    try {
      await this.reserve();
      await work();
    } finally {
      this.release();
    }
    return { payload: device.state.values({ zone: zone.id }), zone: zone.id, ...this.flags };
  }

  /** What is known of a property, asked for if need be. A unit in standby may not say. */
  async read(property: string): Promise<unknown> {
    let value: unknown;
    const { zone } = this.context;
    if (!zone.spec.properties[property]) return undefined;
    try {
      await this.turn(`get ${property}`, async (turn) => {
        value = await (property === 'volume' ? this.reportedLevel(turn) : turn.current(zone, property));
      });
    } catch (error) {
      if (!hasCode(error, 'HIFI_TIMEOUT', 'HIFI_REFUSED')) throw inScene(property, error);
      this.flags.confirmed = false;
    }
    return value;
  }

  /** Whatever makes it quieter goes first, and whatever makes it louder goes last. */
  async apply(scene: Scene, neverLouder = false): Promise<void> {
    const { volume, source, preset, mute, power } = scene;
    if (power === false && (await this.isAlready('power', false))) return;
    if (volume) this.context.zone.fade?.end();
    if (power) await this.ensureSwitch('power', true);
    if (mute) await this.ensureSwitch('mute', true);

    const before = volume && (await this.read('volume'));
    const isRise = volume && typeof before === 'number' && this.allowed(volume.level) > before;
    if (volume && !isRise) {
      const reached = await this.ensureLevel(volume, before);
      if (this.flags.superseded) return;
      const makesSound = source !== undefined || preset !== undefined || mute === false;
      if (!reached && makesSound)
        throw inScene('volume', timedOut('The level is not known to have come down, so the rest was not sent.'));
    }

    if (source !== undefined && (await this.read('source')) !== source) {
      await this.step('source', () => selectSource(this.context, source));
    }
    if (preset && !(await this.isTunedTo(preset))) {
      await this.step('preset', () => sendPreset(this.context, preset));
    }
    if (mute === false && !neverLouder) await this.ensureSwitch('mute', false);
    if (volume && isRise && !neverLouder) await this.ensureLevel(volume, await this.read('volume'));
    if (this.flags.superseded) return;
    // On many units a new level or source ends mute.
    if (mute && (await this.read('mute')) === false) await this.ensureSwitch('mute', true);
    if (power === false) await this.step('power', () => setSwitch(this.context, 'power', false));
  }

  /** A level that was sent and not yet reported may have been lost, and nothing loud may rest on it. */
  private async reportedLevel({ line, ceiling }: Turn): Promise<number | undefined> {
    const { zone } = this.context;
    if (zone.access('volume').push) await line.until(() => !zone.level.inFlight, REPORT_MS);
    return ceiling.current(zone.id);
  }

  private allowed(level: number): number {
    const { spec, ceiling } = this.context.zone;
    return spec.volume ? Math.min(level, ceilingLevel(spec.volume, ceiling)) : level;
  }

  private async isAlready(property: Switch, to: boolean): Promise<boolean> {
    const access = this.context.zone.access(property);
    return isReported(access) && !access.inferred && (await this.read(property)) === to;
  }

  private async ensureSwitch(property: Switch, to: boolean): Promise<void> {
    if (await this.isAlready(property, to)) return;
    const { payload } = await this.step(property, () => setSwitch(this.context, property, to));
    if (property === 'mute' && to && payload === false) throw inScene('mute', refused('The unit is still not muted.'));
  }

  /** False if the unit is known to be louder than was asked. */
  private async ensureLevel({ level, fadeMs }: NonNullable<Scene['volume']>, now: unknown): Promise<boolean> {
    const { zone } = this.context;
    const target = this.allowed(level);
    if (target < level) this.flags.limited = true;
    if (now === target) return true;
    const { payload, superseded } = await this.step('volume', () => {
      const result = setLevel(this.context, level, fadeMs);
      if (fadeMs > 0) this.release();
      return result;
    });
    if (superseded) this.flags.superseded = true;
    else if (fadeMs > 0) await this.reserve();
    // With no report, a level that was sent is the best that can be done. Steps towards one prove nothing.
    if (typeof payload !== 'number') return Boolean(zone.access('volume').set);
    return payload <= target + (zone.spec.volume?.slack ?? 0);
  }

  private async isTunedTo(wanted: PresetRequest): Promise<boolean> {
    const { device, zone } = this.context;
    // A tuner that is polled may have moved, and on a streamer a preset also starts it playing.
    if (!device.model.properties.frequency?.push) return false;
    const source = await this.read('source');
    if (zone.spec.presets?.sources && !zone.spec.presets.sources.some((id) => id === source)) return false;
    const known = (property: string) => device.state.onLink({ tuner: device.tunerOf(zone.id) }, property);
    if (wanted.kind === 'tune') return known('band') === wanted.band && known('frequency') === wanted.frequency;
    return wanted.kind === 'recall' && isPreset(known('preset'), wanted);
  }

  private async step(part: string, send: () => Promise<Result>): Promise<Result> {
    try {
      this.assertCanGoOn();
      const result = await send();
      this.flags.confirmed &&= result.confirmed;
      return result;
    } catch (error) {
      throw inScene(part, error);
    }
  }

  private reserve(): Promise<void> {
    return this.turn('scene', ({ line }) => {
      this.link = line;
      const { device, zone, caller } = this.context;
      this.release = device.reserve(zone.id, caller);
      return Promise.resolve();
    });
  }

  /** The rest of a scene never goes out on a later link. */
  private assertCanGoOn(): void {
    if (this.context.caller.closed || this.context.device.isClosed) throw closed();
    this.link?.assertOpen();
  }

  private async turn(label: string, work: (turn: Turn) => Promise<void>): Promise<void> {
    this.assertCanGoOn();
    await inTurn(this.context, { label }, async (turn) => {
      await work(turn);
      return UNCONFIRMED;
    });
  }
}
