import type { Family, Model, ModelEntry } from '../../src/core/kit';
import type { NexusFrame } from './codec/frames';
import { detection } from './detect';
import { NexusDriver } from './driver/driver';
import { buildModel, MODEL } from './models';
import { NexusSimulator, QUIRKS } from './simulator/simulator';

const c816: ModelEntry<Model, NexusFrame> = {
  ...MODEL,
  build: buildModel,
  quirks: QUIRKS,
  createDriver: (context) => new NexusDriver(context),
  createSimulator: (host) => new NexusSimulator(host),
};

export const nexus: Family = { id: 'nexus', brand: 'Nexus', icon: 'font-awesome/fa-home', models: [c816], detection };
