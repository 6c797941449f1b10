import { type Ceiling, refused } from '../../../src/core/kit';
import { inputOf, ZONE } from '../codec/codes';
import type { LinnFrame } from '../codec/frames';
import * as requests from '../codec/requests';
import { DEFAULT_VOLUME, type Setting, type SettingValue } from '../codec/settings';
import { Exchange, Failure, type LinnContext, type LinnLine } from './exchange';
import { Inputs } from './inputs';
import { LineSpeed } from './line-speed';

/** The tasks that take more than one exchange, for the controls and the named commands alike. */
export class Preamp {
  readonly exchange: Exchange;
  readonly inputs: Inputs;
  readonly speed: LineSpeed;
  /** The last volume that it reported was negative, so it is not on the scale that levels are sent in. */
  reportsDecibels = false;

  constructor(private readonly context: LinnContext) {
    this.exchange = new Exchange(context);
    this.inputs = new Inputs(context, this.exchange);
    this.speed = new LineSpeed(context, this.exchange);
  }

  async setPower(line: LinnLine, on: boolean): Promise<LinnFrame> {
    const wasOn = this.context.state.onLink(ZONE, 'power');
    const reply = await this.exchange.send(line, requests.setPower(on));
    if (!on || wasOn === true) return reply;
    // It comes on with a volume and a source of its own, and polling may be off.
    for (const question of [requests.ASK.volume, requests.ASK.source, requests.ASK.mute]) {
      this.context.background(question.text, (next) => this.exchange.ask(next, question));
    }
    return reply;
  }

  /** A unit that will not be set to a half step gets the whole one below it. */
  async setVolume(line: LinnLine, level: number): Promise<LinnFrame> {
    if (this.reportsDecibels) {
      throw refused('The unit reports its volume in decibels, so no level was sent. Set volumeUnits to decimal.');
    }
    try {
      return await this.exchange.send(line, requests.setVolume(level));
    } catch (error) {
      if (!(error instanceof Failure) || Number.isInteger(level)) throw error;
      return this.exchange.send(line, requests.setVolume(Math.floor(level)));
    }
  }

  /** Undefined if the ceiling leaves no room. Under one, a rise goes out as a level, which cannot overshoot. */
  async changeVolume(line: LinnLine, change: number, ceiling: Ceiling): Promise<LinnFrame | undefined> {
    if (change <= 0 || !ceiling.active) return this.exchange.send(line, requests.changeVolume(change));
    const level = await ceiling.current(ZONE.zone);
    if (level === undefined) throw refused('The unit has not reported its level, so nothing was sent. Send a level.');
    const target = ceiling.stored(ZONE.zone, level + change);
    return target > level ? this.setVolume(line, ceiling.level(ZONE.zone, target)) : undefined;
  }

  /** Three of the settings decide how loud the unit comes on. */
  async store(line: LinnLine, setting: Setting, wanted: SettingValue, ceiling: Ceiling): Promise<LinnFrame> {
    if (setting.id === 'startupSource' && wanted !== 'last') await this.inputs.guard(line, inputOf(String(wanted)));
    if (setting.id === 'startupVolume' && wanted === 'default') await this.holdDefaultVolume(line, ceiling);
    const allowed = setting === DEFAULT_VOLUME ? ceiling.stored(ZONE.zone, Number(wanted)) : wanted;
    return this.exchange.send(line, requests.userSetting(setting, allowed));
  }

  /** It may have been stored at the front panel, or before there was a ceiling. */
  private async holdDefaultVolume(line: LinnLine, ceiling: Ceiling): Promise<void> {
    if (!ceiling.active) return;
    const reply = await this.exchange.ask(line, requests.userSetting(DEFAULT_VOLUME));
    if (reply.type !== 'setting') return;
    const allowed = ceiling.stored(ZONE.zone, Number(reply.value));
    if (allowed !== reply.value) await this.exchange.send(line, requests.userSetting(DEFAULT_VOLUME, allowed));
  }
}
