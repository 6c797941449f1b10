import { hasCode, type Query } from '../../../../src/core/kit';
import { ipodBody } from '../../codec/encode';
import type { NexusFrame } from '../../codec/frames';
import { TIMINGS } from '../../timings';
import { type Context, type NexusLine, send } from '../exchange';

/** Keeps the reporting of track changes on, unless a flow has turned it off. */
export class MetadataSwitch {
  private isWanted = true;
  private isOn = false;

  constructor(private readonly optional: Context['optional']) {}

  /** Each spelling in a turn of its own. */
  *renew(): Iterable<Query<NexusFrame>> {
    this.isOn = false;
    for (const body of ipodBody.metadataOn) {
      if (this.isWanted && !this.isOn) yield (line) => this.optional.ask(body, () => this.send(line, body));
    }
  }

  /** For a controller that allows it only while an iPod is held. */
  async onControlTaken(line: NexusLine): Promise<void> {
    if (this.isWanted && !this.isOn) await this.optional.ask('track reports', () => this.turnOn(line).then(() => true));
  }

  async turnOn(line: NexusLine): Promise<void> {
    const [printed, corrected] = ipodBody.metadataOn;
    this.isWanted = true;
    try {
      await this.send(line, printed);
    } catch (error) {
      if (!hasCode(error, 'HIFI_REFUSED')) throw error;
      await this.send(line, corrected);
    }
  }

  async turnOff(line: NexusLine): Promise<void> {
    this.isWanted = this.isOn = false;
    await send(line, ipodBody.metadataOff, undefined, { timeoutMs: TIMINGS.ipodReplyMs });
  }

  private async send(line: NexusLine, body: string): Promise<boolean> {
    if (this.isWanted) this.isOn = await send(line, body, undefined, { timeoutMs: TIMINGS.ipodReplyMs });
    return this.isOn;
  }
}
