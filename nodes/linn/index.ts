import type { Family, Model, ModelEntry } from '../../src/core/kit';
import type { LinnFrame } from './codec/frames';
import { detection } from './detect';
import { LinnDriver } from './driver/driver';
import { buildKlimaxKontrol } from './models';
import { LinnSimulator } from './simulator/simulator';

const klimaxKontrol: ModelEntry<Model, LinnFrame> = {
  id: 'linn-klimax-kontrol',
  name: 'Klimax Kontrol',
  quirks: ['ignoresUnityGain', 'refusesInStandby'],
  build: buildKlimaxKontrol,
  createDriver: (context) => new LinnDriver(context),
  createSimulator: (host) => new LinnSimulator(host),
};

export const linn: Family = {
  id: 'linn',
  brand: 'Linn',
  icon: 'font-awesome/fa-sliders',
  models: [klimaxKontrol],
  detection,
};
