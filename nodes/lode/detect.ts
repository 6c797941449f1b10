import type { Detection } from '../../src/core/kit';
import { createTranscoder, encodingOf, PORTS } from './codec/encoding';
import { MessageFramer } from './codec/framer';
import type { Message } from './codec/frames';
import { ASK_PLAYERS } from './commands/server';
import { MODEL_ID } from './models';
import { TIMINGS } from './timings';

export const detection: Detection = {
  morePorts: Object.values(PORTS),
  async identify(probe) {
    const transcoder = () => createTranscoder(encodingOf(undefined, probe.port), { reply: () => undefined });
    const reply = await probe.ask({
      queries: [transcoder().toWire(Buffer.from(`${ASK_PLAYERS.text}\r\n`))],
      timings: TIMINGS,
      // A server that is still starting refuses the list, and is a Lode all the same.
      read: (heard) =>
        heard
          .frames<Message>((sink) => new MessageFramer(sink, transcoder()))
          .find(({ type }) => type === 'players' || type === 'error'),
    });
    const said = reply?.type === 'players' ? `players ${reply.players.join(', ')}` : 'no list of players yet';
    return reply && { models: [{ id: MODEL_ID }], said };
  },
};
