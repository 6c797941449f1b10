import type { Family, ModelEntry } from '../../src/core/kit';
import { CasaDriver } from './driver';
import type { CasaFrame } from './frames';
import { buildModel, type CasaModel, MODEL_ID, MODEL_NAME } from './model';
import { CasaSimulator } from './simulator/simulator';

const controller: ModelEntry<CasaModel, CasaFrame> = {
  id: MODEL_ID,
  name: MODEL_NAME,
  build: buildModel,
  createDriver: (context) => new CasaDriver(context),
  createSimulator: (host) => new CasaSimulator(host),
};

export const casa: Family = { id: 'casa', brand: 'B&W', icon: 'font-awesome/fa-home', models: [controller] };
