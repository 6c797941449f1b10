import type { AnyModelEntry, ModelEntry } from '../../../src/core/kit';
import type { HexFrame } from './codec/frames';
import { HexDriver } from './driver/driver';
import { buildModel, modelIdOf } from './models';
import type { HexModel } from './models/model';
import { SPECS } from './models/specs';
import { HexSimulator } from './simulator/simulator';

export const hexModels: readonly AnyModelEntry[] = SPECS.map((spec): ModelEntry<HexModel, HexFrame> => ({
  id: modelIdOf(spec),
  name: spec.name,
  quirks: spec.quirks,
  build: () => buildModel(spec),
  createDriver: (context) => new HexDriver(context),
  createSimulator: (host) => new HexSimulator(host),
}));
