import {
  type CommandCall,
  CONFIRMED,
  type Echoes,
  hasCode,
  type Outcome,
  readBack,
  replied,
} from '../../../src/core/kit';
import { FORWARD_CODES, KEYS } from '../codec/codes';
import { decodeText } from '../codec/decode';
import { zoneBody, type ZoneQuery } from '../codec/encode';
import { type CommandHandler, type Context, type NexusLine, send, sendKey } from './exchange';
import type { Feedback } from './feedback';
import type { Layout } from './layout';

/** The commands for one zone, or for all. */
export class Zones implements CommandHandler {
  /** The spelling that worked last comes first. */
  private forwardCodes: readonly [string, string] = FORWARD_CODES;

  constructor(
    private readonly context: Context,
    private readonly layout: Layout,
    private readonly feedback: Feedback,
    private readonly echoes: Echoes,
  ) {}

  /** Sends a definite value. */
  async set(line: NexusLine, zone: string | undefined, body: string): Promise<Outcome> {
    this.layout.require(zone);
    const change = decodeText(body);
    try {
      await send(line, body, () => this.feedback.apply(change));
    } catch (error) {
      if (hasCode(error, 'HIFI_TIMEOUT', 'HIFI_OFFLINE')) this.feedback.mayHaveHappened(change);
      throw error;
    }
    return CONFIRMED;
  }

  async step(line: NexusLine, zone: string, direction: 1 | -1): Promise<Outcome> {
    this.layout.require(zone);
    await sendKey(line, this.echoes, zoneBody.step(zone, direction));
    return readBack(this.feedback.ask(line, zone, 'volume'));
  }

  command(line: NexusLine, { command: { id }, zone, value }: CommandCall): Promise<Outcome> | undefined {
    if (id === 'allOn' || id === 'allOff') return this.set(line, zone, zoneBody.power(zone, id === 'allOn'));
    if (id === 'groupMuteOn' || id === 'groupMuteOff') {
      return this.set(line, zone, zoneBody.mute(zone, id === 'groupMuteOn'));
    }
    if (zone === undefined) return undefined;
    const get = async (query: ZoneQuery, ...properties: string[]) => {
      await this.feedback.ask(line, zone, query);
      return replied(Object.fromEntries(properties.map((name) => [name, this.context.state.last({ zone }, name)])));
    };
    switch (id) {
      case 'powerOn':
      case 'powerOff':
        return this.set(line, zone, zoneBody.power(zone, id === 'powerOn'));
      case 'source':
        return this.set(line, zone, zoneBody.source(zone, value as string));
      case 'volume':
        return this.set(line, zone, zoneBody.volume(zone, value as number));
      case 'volumeUp':
      case 'volumeDown':
        return this.step(line, zone, id === 'volumeUp' ? 1 : -1);
      case 'muteOn':
      case 'muteOff':
        return this.set(line, zone, zoneBody.mute(zone, id === 'muteOn'));
      case 'bass':
      case 'treble':
        return this.set(line, zone, zoneBody.tone(zone, id, value as number));
      case 'forward':
        return this.forward(line, zone);
      case 'getPower':
        return get('power', 'power');
      case 'getSource':
        return get('source', 'source');
      case 'getVolume':
        return get('volume', 'volume', 'volumeNative');
    }
    const code = id === 'digit' ? `N${value as number}` : KEYS.find((key) => key.id === id)?.code;
    return code === undefined ? undefined : this.press(line, zone, code);
  }

  private async press(line: NexusLine, zone: string, code: string): Promise<Outcome> {
    await sendKey(line, this.echoes, zoneBody.key(zone, code), () => this.feedback.keyPressed(zone));
    return CONFIRMED;
  }

  private async forward(line: NexusLine, zone: string): Promise<Outcome> {
    const [first, second] = this.forwardCodes;
    try {
      return await this.press(line, zone, first);
    } catch (error) {
      if (!hasCode(error, 'HIFI_REFUSED')) throw error;
      const outcome = await this.press(line, zone, second);
      this.forwardCodes = [second, first];
      return outcome;
    }
  }
}
