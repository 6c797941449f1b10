import { hasCode, type HifiError, unsupported } from '../../../src/core/kit';
import { DEFAULT_BAUD_RATE } from '../codec/codes';
import type { LinnFrame } from '../codec/frames';
import { ASK, INIT, setBaudRate } from '../codec/requests';
import type { Exchange, LinnContext, LinnLine } from './exchange';

export function cannotFollow(): HifiError {
  return unsupported(
    'A raw bridge cannot follow the unit to another baud rate, so the unit would be cut off. Use a local port or rfc2217.',
  );
}

/** The two commands that change the unit's baud rate, and the port that has to follow. */
export class LineSpeed {
  private baudRate: number;

  constructor(
    private readonly context: LinnContext,
    private readonly exchange: Exchange,
  ) {
    this.baudRate = context.settings.baudRate;
  }

  /** The first reply comes at the old rate, and the final one at the new. */
  async change(line: LinnLine, baudRate: number): Promise<LinnFrame> {
    if (!line.setBaudRate) throw cannotFollow();
    const before = this.baudRate;
    let following: Promise<void> | undefined;
    const follow = () => (following ??= this.follow(line, baudRate));
    try {
      const reply = await this.exchange
        .send(line, setBaudRate(baudRate), () => void follow())
        .catch(async (error: unknown) => {
          if (!hasCode(error, 'HIFI_TIMEOUT')) throw error;
          // The final reply can be over before the port has switched.
          await follow();
          return this.exchange.ask(line, ASK.baudRate);
        });
      await following;
      await this.follow(line, reply.type === 'baudRate' ? reply.baudRate : baudRate);
      this.tellOwner();
      return reply;
    } catch (error) {
      await following;
      await this.follow(line, before);
      throw error;
    }
  }

  /** The factory settings include the baud rate, so the final reply may come at one that the port is not at. */
  async initialise(line: LinnLine): Promise<LinnFrame> {
    let isAcknowledged = false;
    let reply: LinnFrame;
    try {
      reply = await this.exchange.send(line, INIT, () => (isAcknowledged = true));
      await this.follow(line, DEFAULT_BAUD_RATE);
    } catch (error) {
      if (!isAcknowledged || !hasCode(error, 'HIFI_TIMEOUT') || this.baudRate === DEFAULT_BAUD_RATE) throw error;
      await this.follow(line, DEFAULT_BAUD_RATE);
      await this.exchange.ask(line, ASK.baudRate);
      reply = { type: 'init' };
    }
    this.tellOwner();
    this.context.refresh();
    return reply;
  }

  private async follow(line: LinnLine, baudRate: number): Promise<void> {
    if (baudRate === this.baudRate) return;
    this.baudRate = baudRate;
    await line.setBaudRate?.(baudRate);
  }

  private tellOwner(): void {
    if (this.baudRate === this.context.settings.baudRate) return;
    this.context.notice(`The unit was set to ${this.baudRate} baud. Enter that in the device before the next deploy.`);
  }
}
