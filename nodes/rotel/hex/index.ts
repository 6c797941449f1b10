import type { AnyModelEntry, ModelEntry } from '../../../src/core/kit';
import { buildModel, modelIdOf } from './build';
import { HexDriver } from './driver';
import type { HexFrame } from './frames';
import type { HexModel } from './model';
import { HexSimulator } from './simulator/simulator';
import { SPECS } from './specs';

export const hexModels: readonly AnyModelEntry[] = SPECS.map((spec): ModelEntry<HexModel, HexFrame> => ({
  id: modelIdOf(spec),
  name: spec.name,
  build: () => buildModel(spec),
  createDriver: (context) => new HexDriver(context),
  createSimulator: (host) => new HexSimulator(host),
}));
