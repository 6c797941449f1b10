import type { Detection, Heard } from '../../src/core/kit';
import { toLine, zoneBody } from './codec/encode';
import { createFramer } from './codec/framer';
import { MODEL } from './models';
import { TIMINGS } from './timings';

const countIn = (heard: Heard) => heard.frames(createFramer).find((frame) => frame.type === 'number');

export const detection: Detection = {
  async identify(probe) {
    const ask = () => probe.ask({ queries: [toLine(zoneBody.count)], timings: TIMINGS, read: countIn });
    // Noise from plugging the cable in spoils the first line.
    const reply = (await ask()) ?? (await ask());
    return reply && { models: [{ id: MODEL.id }], said: `${reply.value} zones` };
  },
};
