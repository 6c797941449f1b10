import type { AnyModelEntry, ModelEntry } from '../../../src/core/kit';
import type { AsciiFrame } from './codec/frames';
import { AsciiDriver } from './driver/driver';
import { UNITS } from './models';
import { describeUnit } from './models/describe';
import type { AsciiModel } from './models/unit';
import { quirksOf } from './simulator/quirks';
import { AsciiSimulator } from './simulator/simulator';

export const asciiModels: readonly AnyModelEntry[] = UNITS.map((unit): ModelEntry<AsciiModel, AsciiFrame> => ({
  id: unit.id,
  name: unit.name,
  editions: unit.editions,
  quirks: quirksOf(unit),
  build: (options) => describeUnit(unit, options),
  createDriver: (context) => new AsciiDriver(context),
  createSimulator: (host) => new AsciiSimulator(host),
}));
