import type { Family, ModelEntry } from '../../src/core/kit';
import type { TaFrame } from './codec/frames';
import { detection } from './detect';
import { TaDriver } from './driver/driver';
import { MODELS } from './models';
import type { TaModel } from './models/common';
import { TaSimulator } from './simulator/simulator';

const models = MODELS.map((model): ModelEntry<TaModel, TaFrame> => ({
  ...model,
  createDriver: (context) => new TaDriver(context),
  createSimulator: (host) => new TaSimulator(host),
}));

export const ta: Family = { id: 'ta', brand: 'T+A', icon: 'font-awesome/fa-sliders', models, detection };
