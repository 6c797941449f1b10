import type { Family, Model, ModelEntry } from '../../src/core/kit';
import type { NexusFrame } from './decode';
import { NexusDriver } from './driver';
import { buildModel, MODEL } from './model';
import { NexusSimulator } from './simulator/controller';

const c816: ModelEntry<Model, NexusFrame> = {
  ...MODEL,
  build: buildModel,
  createDriver: (context) => new NexusDriver(context),
  createSimulator: (host) => new NexusSimulator(host),
};

export const nexus: Family = { id: 'nexus', brand: 'Nexus', icon: 'font-awesome/fa-home', models: [c816] };
