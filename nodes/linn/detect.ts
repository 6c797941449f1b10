import type { Detection, Heard } from '../../src/core/kit';
import { BAUD_RATES } from './codec/codes';
import { decodeLine } from './codec/decode';
import { encodeCommand } from './codec/encode';
import { createTextFramer } from './codec/framer';
import type { LinnFrame } from './codec/frames';
import { ASK } from './codec/requests';
import { TIMINGS } from './timings';

const powerIn = (heard: Heard) =>
  heard.frames<LinnFrame>((sink) => createTextFramer(sink, decodeLine)).find((frame) => frame.type === 'power');

export const detection: Detection = {
  moreLines: BAUD_RATES.map((baudRate) => ({ baudRate, framing: '7E1' })),
  async identify(probe) {
    // What was sent at a wrong baud rate spoils the first query, so it goes twice. A raw bridge may be at 8N1.
    for (const softwareParity of probe.baudRate === undefined ? [false, false, true, true] : [false, false]) {
      const queries = [encodeCommand(ASK.power.text, { softwareParity })];
      const reply = await probe.ask({ queries, timings: TIMINGS, read: powerIn });
      if (!reply) continue;
      const options = softwareParity ? { softwareParity } : undefined;
      return { models: [{ id: 'linn-klimax-kontrol', options }], said: reply.power ? 'power on' : 'standby' };
    }
    return undefined;
  },
};
