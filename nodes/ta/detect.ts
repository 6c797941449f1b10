import type { Detection, Heard, Identity } from '../../src/core/kit';
import { ADDRESS, STATUS_CODES } from './codec/codes';
import { encodeCommand } from './codec/encode';
import { createFramer } from './codec/framer';
import type { TaFrame } from './codec/frames';
import { MODELS } from './models';
import { TIMINGS } from './timings';

/** Only the main status is asked for: on an E-series the other models' requests could be keys. */
export const detection: Detection = {
  async identify(probe) {
    const ask = () =>
      probe.ask({ queries: [encodeCommand(ADDRESS.status, STATUS_CODES.status)], timings: TIMINGS, read });
    // The unit may have been busy.
    return (await ask()) ?? ask();
  },
};

/** Each model's status has a length of its own, but the K8's ends in a name and so can have any. */
function read(heard: Heard): Identity | undefined {
  const readings = MODELS.flatMap(({ id, build }) => {
    const frames = heard.frames<TaFrame>((sink) => createFramer(build({}).dialect, () => undefined, sink));
    const status = frames.find((frame) => frame.type === 'status');
    return status ? [{ id, status }] : [];
  });
  const sound = readings.filter(
    ({ status }) => status.sourceName === undefined || /^[ -~]{2,}$/.test(status.sourceName),
  );
  const models = sound.length > 0 ? sound : readings;
  return models[0] && { models, said: models[0].status.power ? 'power on' : 'standby' };
}
