import type { Family, Model, ModelEntry } from '../../src/core/kit';
import type { Message } from './codec/frames';
import { detection } from './detect';
import { LodeDriver } from './driver/driver';
import { buildModel, MODEL_ID, MODEL_NAME } from './models';
import { LodeSimulator } from './simulator/simulator';

const server: ModelEntry<Model, Message> = {
  id: MODEL_ID,
  name: MODEL_NAME,
  build: buildModel,
  createDriver: (context) => new LodeDriver(context),
  createSimulator: (host) => new LodeSimulator(host),
  quirks: ['lateErrors', 'playModeIsQuery'],
};

export const lode: Family = { id: 'lode', brand: 'Lode', icon: 'font-awesome/fa-wifi', models: [server], detection };
