import type { Detection } from '../../src/core/kit';
import { decoder } from './codec/decode';
import { encode, MAIN_ZONE, questions } from './codec/encode';
import { createFramer } from './codec/framer';
import type { SonyFrame } from './codec/frames';
import { MODEL_NAMES, modelId } from './models';
import { TIMINGS } from './timings';

/** The protocol does not tell the models apart. A bare ACK or NACK could be noise, so it does not count. */
export const detection: Detection = {
  async identify(probe) {
    const status = questions.status(MAIN_ZONE);
    const reply = await probe.ask({
      queries: [encode(status.body)],
      timings: TIMINGS,
      read: (heard) =>
        heard
          .frames<SonyFrame>((sink) => createFramer(sink, decoder))
          .find((frame) => status.isAnswer(frame) || frame.type === 'noExecutable'),
    });
    const said = reply?.type === 'status' && reply.power ? `power on, source ${reply.source}` : 'standby';
    return reply && { models: MODEL_NAMES.map((name) => ({ id: modelId(name) })), said };
  },
};
