import type { Result } from '../../connection/command';
import type { Motion, Zone } from '../../device/zone';
import { hasCode, refused, timedOut } from '../../errors';
import { isDefinite, type PresetRequest } from '../../model/model';
import { nearestLevel } from '../../model/scale';
import type { Level, Scene } from '../../model/scene';
import { isPreset, sendPreset } from '../preset';
import { sendSound } from '../sound/sound';
import { selectSource } from '../source';
import { setSwitch, type Switch } from '../switches';
import { topOf } from '../volume/ceiling';
import { setLevel } from '../volume/volume';
import { inScene } from './parse';
import type { SceneRun } from './run';
import { completeSave } from './save';

/** Sends a scene's parts. Whatever makes it quieter goes first, and whatever makes it louder goes last. */
export class SceneParts {
  /** The level could not be learned, and so was not sent, as it might have been a rise. */
  leftLevelUnknown = false;
  private readonly zone: Zone;

  constructor(
    private readonly run: SceneRun,
    private readonly isRestore = false,
  ) {
    this.zone = run.context.zone;
  }

  /** With `staysQuiet`, as on the way back to mute or standby, nothing louder than now may be heard. */
  async apply(scene: Scene, staysQuiet = false): Promise<void> {
    const { run, zone } = this;
    const { volume, source, preset, mute, power } = scene;
    if (power === false && (await this.isOff())) return this.ensureSwitch('power', false);
    if (volume) zone.motion?.end();
    if (power) await this.switchOn();
    else if (!zone.isFirst && !isDefinite(zone.spec, 'power')) await run.context.device.allZones[0]?.switchingOn;
    run.switchedOn();
    await completeSave(run, scene);
    if (mute) await this.ensureSwitch('mute', true);

    const before = volume && (await this.readLevel(volume, staysQuiet));
    const isRise = volume && (before === undefined ? staysQuiet : Math.min(volume.level, topOf(zone)) > before);
    if (volume && !isRise) {
      // A ceiling that makes this a fall is lifted if the zone turns out to move alone.
      const level = staysQuiet ? Math.min(volume.level, before ?? Infinity) : volume.level;
      const reached = await this.ensureLevel({ ...volume, level });
      if (run.flags.superseded) return;
      const makesSound = source !== undefined || preset !== undefined || mute === false;
      if (!reached && makesSound) {
        throw inScene('volume', timedOut('The level is not known to have come down, so the rest was not sent.'));
      }
    }

    if (source !== undefined && (await run.read('source')) !== source) {
      await run.send('source', (context) => selectSource(context, source));
      // Some units keep a level for each input.
      const now = volume && !isRise ? await run.read('volume') : undefined;
      if (volume && typeof now === 'number' && !this.isAtMost(now, volume))
        await this.ensureLevel({ ...volume, fadeMs: 0 });
    }
    if (preset && !(await this.isTunedTo(preset))) await run.send('preset', (context) => sendPreset(context, preset));
    for (const [setting, value] of scene.sound ?? []) {
      if (zone.fresh(setting) !== value)
        await run.send(setting, (context) => sendSound(context, setting, { kind: 'set', value }));
    }
    if (mute === false && !staysQuiet) await this.ensureSwitch('mute', false);
    if (volume && isRise && (!staysQuiet || (mute && (await this.keepsMute())))) await this.ensureLevel(volume);
    else this.leftLevelUnknown = Boolean(isRise) && before === undefined;
    if (run.flags.superseded) return;
    // On many units a new level or source ends mute.
    if (mute) await this.ensureSwitch('mute', true);
    if (power === false) await this.switchOff();
  }

  private async isOff(): Promise<boolean> {
    await this.run.read('power');
    return this.zone.inStandby;
  }

  /** A unit that is slow to start may answer, or report, only after the time that one command waits. */
  private async switchOn(): Promise<void> {
    const { run, zone } = this;
    try {
      await this.ensureSwitch('power', true);
    } catch (error) {
      if (!hasCode(error, 'HIFI_TIMEOUT', 'HIFI_REFUSED') || (await run.read('power')) !== true) throw error;
    }
    if (!run.flags.confirmed) run.flags.confirmed = (await run.read('power')) === true;
    if (zone.inStandby && zone.fresh('power') === false)
      throw inScene('power', refused('The unit is still in standby.'));
  }

  /** The first zone's switch may be that of all, so it waits for the scenes that the others are in. */
  private async switchOff(): Promise<void> {
    const { run, zone } = this;
    const others = zone.isFirst ? run.context.device.allZones.slice(1).flatMap(({ settling }) => settling ?? []) : [];
    if (others.length > 0) await run.standAside(Promise.all(others));
    await run.send('power', (context) => setSwitch(context, 'power', false));
  }

  private async ensureSwitch(property: Switch, to: boolean): Promise<void> {
    // Sending mute is as quick as asking for it. Power on has side effects, and a toggle asks for itself.
    const isWorthAsking = property === 'power' && this.zone.fresh(property) === undefined;
    if ((isWorthAsking ? await this.run.read(property) : this.zone.fresh(property)) === to) return;
    const { payload } = await this.run.send(property, (context) => setSwitch(context, property, to));
    // It was only acknowledged, and the scene's result must not show the old value.
    if (payload === null) await this.run.read(property);
    if (property === 'mute' && to && payload === false) throw inScene('mute', refused('The unit is still not muted.'));
  }

  /** Where the level will be reached by degrees, its start must be known to tell a rise from a fall. */
  private async readLevel({ fadeMs }: Level, mustKnow: boolean): Promise<number | undefined> {
    const { run, zone } = this;
    const level = (await run.read('volume')) as number | undefined;
    const needsStart = mustKnow || fadeMs > 0 || !zone.access('volume').set;
    if (level !== undefined || !needsStart || zone.onLink('mute') === true) return level;
    return run.probe((_, stepper) => stepper.probe());
  }

  /** False if the unit is known to be louder than was asked. */
  private async ensureLevel(wanted: Level): Promise<boolean> {
    const { level, fadeMs } = wanted;
    const { run, zone } = this;
    const target = Math.min(level, topOf(zone));
    const mayBeThere = zone.fresh('volume') === target && !zone.linkedTo;
    if (target < level) run.flags.limited = true;
    if (mayBeThere && run.context.device.settings.ceilingProblem === undefined) return true;
    const { payload, superseded } = await run.send('volume', (context) => {
      const result = setLevel(context, wanted, this.isRestore);
      return fadeMs > 0 ? this.standAsideFor(result) : result;
    });
    if (superseded) run.flags.superseded = true;
    // With no report, a level that was sent is the best that can be done. Steps towards one prove nothing.
    if (typeof payload !== 'number') return Boolean(zone.access('volume').set);
    return this.isAtMost(payload, wanted);
  }

  /** A volume command that gets in between the fade's end and the scene's next part ends the scene too. */
  private async standAsideFor(fade: Promise<Result>): Promise<Result> {
    const { run, zone } = this;
    let isOvertaken = false;
    const watch: Motion = { end: (isStop) => (isOvertaken ||= !isStop) };
    try {
      const result = await run.standAside(fade.finally(() => (zone.motion ??= watch)));
      return isOvertaken ? { ...result, superseded: true } : result;
    } finally {
      if (zone.motion === watch) zone.motion = undefined;
    }
  }

  private isAtMost(now: number, { level }: Level): boolean {
    return now <= Math.min(level, topOf(this.zone)) + (this.zone.spec.volume?.slack ?? 0);
  }

  /** Finds out whether a level leaves this unit muted, with one that is no louder than now. */
  private async keepsMute(): Promise<boolean> {
    const { run, zone } = this;
    const scale = zone.spec.volume;
    if (!scale || !zone.access('volume').set || !zone.access('mute').ask || zone.linkedTo) return false;
    const level = await run.read('volume');
    if (typeof level !== 'number') return false;
    const { confirmed } = await run.send('volume', (context) =>
      setLevel(context, { level: nearestLevel(scale, level - scale.step), fadeMs: 0 }),
    );
    run.context.device.state.expire(zone.scope, 'mute');
    return confirmed && (await run.read('mute')) === true;
  }

  private async isTunedTo(wanted: PresetRequest): Promise<boolean> {
    const { run, zone } = this;
    const { device } = run.context;
    // A tuner that is polled may have moved, and on a streamer a preset also starts it playing.
    if (!device.model.properties.frequency?.push) return false;
    const source = await run.read('source');
    if (zone.spec.presets?.sources && !zone.spec.presets.sources.some((id) => id === source)) return false;
    const fresh = (property: string) => device.state.fresh({ tuner: device.tunerOf(zone.id) }, property);
    if (wanted.kind === 'tune') return fresh('band') === wanted.band && fresh('frequency') === wanted.frequency;
    return wanted.kind === 'recall' && isPreset(fresh('preset'), wanted);
  }
}
