import type { Detection, Probe } from '../../src/core/kit';
import { ASK, type Question } from './codec/encode';
import { createMessageFramer } from './codec/framer';
import { encodePacket } from './codec/packet';
import { PRODUCTS } from './models';
import { TIMINGS } from './timings';

function ask(probe: Probe, { payload, answer }: Question) {
  return probe.ask({
    queries: [encodePacket(payload)],
    timings: TIMINGS,
    read: (heard) => heard.frames(createMessageFramer).find(({ type }) => type === answer),
  });
}

export const detection: Detection = {
  searchTarget: 'urn:schemas-wiimu-com:service:PlayQueue:1',
  async identify(probe) {
    const device = await ask(probe, ASK.device);
    if (device?.type !== 'device') return undefined;
    const info = await ask(probe, ASK.info);
    return {
      models: productsFor(info?.type === 'info' ? info.project : undefined),
      said: `name "${device.deviceName}"`,
    };
  },
};

/** A name that we do not know could be that of any product whose own we lack. */
function productsFor(project = ''): { id: string }[] {
  if (project.startsWith('UP2STREAM')) return [PRODUCTS[0]];
  const named = PRODUCTS.filter(({ projects }) => projects.some((each) => each === project));
  return named.length > 0 ? named : PRODUCTS.filter(({ projects }) => projects.length === 0);
}
