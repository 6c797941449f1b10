import type { Family, Model, ModelEntry } from '../../src/core/kit';
import { Sa50Driver } from './driver/driver';
import type { Message } from './codec/frames';
import { buildSa50 } from './models';
import { Sa50Simulator } from './simulator/simulator';

const amplifier: ModelEntry<Model, Message> = {
  id: 'arylic-sa50',
  name: 'SA50',
  build: buildSa50,
  createDriver: (context) => new Sa50Driver(context),
  createSimulator: (host) => new Sa50Simulator(host),
};

export const sa50: Family = { id: 'sa50', brand: 'Arylic', icon: 'font-awesome/fa-wifi', models: [amplifier] };
