import { TIMINGS } from '../timings';
import type { HexContext, HexLine } from './context';
import type { Exchange } from './exchange';

/** What must be found out around power on: whether the key would only unmute, and when the unit hears again. */
export class PowerOn {
  constructor(
    private readonly context: HexContext,
    private readonly exchange: Exchange,
  ) {}

  /** A unit that is starting sends frames by itself, and one of those can pass for an answer. */
  async isAwake(line: HexLine, zone: string): Promise<boolean> {
    const answers = async () => (await this.exchange.readDisplay(line, false)) !== undefined;
    return (await answers()) && (await answers()) && this.context.state.onLink({ zone }, 'power') !== false;
  }

  mayBeOnAndMuted(line: HexLine, zone: string): boolean {
    const { state } = this.context;
    if (state.onLink({ zone }, 'power') !== true || this.exchange.mayBeSwitchingOff(line, zone)) return false;
    return state.last({ zone }, 'mute') === true || this.exchange.awaits(line, zone, 'mute');
  }

  /** It asks, as the report of standby may have been lost. */
  async isOnAndMuted(line: HexLine, zone: string): Promise<boolean> {
    const { state } = this.context;
    await this.exchange.settleOn(line, zone, 'mute');
    if (state.last({ zone }, 'mute') !== true) return false;
    const isFresh = () => state.fresh({ zone }, 'power') !== undefined;
    if (!isFresh()) {
      if (!(await this.exchange.readDisplay(line, false))) return false;
      // The answer may be the blank half of a blink.
      await line.until(isFresh, TIMINGS.blankMs);
    }
    return state.onLink({ zone }, 'power') === true && state.last({ zone }, 'mute') === true;
  }
}
