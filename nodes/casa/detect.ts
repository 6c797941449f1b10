import type { Detection, Heard } from '../../src/core/kit';
import { pingPacket } from './codec/encode';
import { createFramer } from './codec/framer';
import { MODEL } from './models';
import { TIMINGS } from './timings';

const ackIn = (heard: Heard) => heard.frames(createFramer).find((frame) => frame.type === 'ack');

/** A ping is the one packet that the controller promises to acknowledge. */
export const detection: Detection = {
  async identify(probe) {
    const ask = () => probe.ask({ queries: [pingPacket()], timings: TIMINGS, read: ackIn });
    // Noise from plugging the cable in spoils the first packet.
    const reply = (await ask()) ?? (await ask());
    return (
      reply && { models: [{ id: MODEL.id }], said: reply.version ? `version ${reply.version}` : 'an acknowledgement' }
    );
  },
};
