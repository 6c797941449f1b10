import type { AnyModelEntry, ModelEntry } from '../../../src/core/kit';
import type { AsciiFrame } from './codec/reports';
import { describeUnit } from './description';
import { AsciiDriver } from './driver/driver';
import { UNITS } from './models';
import { AsciiSimulator } from './simulator/simulator';
import type { AsciiModel } from './unit';

export const asciiModels: readonly AnyModelEntry[] = UNITS.map((unit): ModelEntry<AsciiModel, AsciiFrame> => ({
  id: unit.id,
  name: unit.name,
  build: (options) => describeUnit(unit, options),
  createDriver: (context) => new AsciiDriver(context),
  createSimulator: (host) => new AsciiSimulator(host),
}));
