import type { Family, ModelEntry } from '../../src/core/kit';
import type { CasaFrame } from './codec/frames';
import { detection } from './detect';
import { CasaDriver } from './driver/driver';
import { buildModel, type CasaModel, MODEL } from './models';
import { CasaSimulator, QUIRKS } from './simulator/simulator';

const controller: ModelEntry<CasaModel, CasaFrame> = {
  ...MODEL,
  build: buildModel,
  quirks: QUIRKS,
  createDriver: (context) => new CasaDriver(context),
  createSimulator: (host) => new CasaSimulator(host),
};

export const casa: Family = { id: 'casa', brand: 'B&W', icon: 'font-awesome/fa-home', models: [controller], detection };
