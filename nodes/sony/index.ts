import type { Family, ModelEntry } from '../../src/core/kit';
import type { SonyFrame } from './codec/frames';
import { detection } from './detect';
import { SonyDriver } from './driver/driver';
import { buildModel, MODEL_NAMES, modelId, type SonyModel } from './models';
import { QUIRKS } from './simulator/section';
import { SonySimulator } from './simulator/simulator';

function entry(name: string): ModelEntry<SonyModel, SonyFrame> {
  return {
    id: modelId(name),
    name,
    // The four models share everything, so one carries the switches.
    quirks: name === 'STR-DA7ES' ? QUIRKS : undefined,
    build: (options) => buildModel(name, options),
    createDriver: (context) => new SonyDriver(context),
    createSimulator: (host) => new SonySimulator(host),
  };
}

export const sony: Family = {
  id: 'sony',
  brand: 'Sony',
  icon: 'font-awesome/fa-sliders',
  models: MODEL_NAMES.map(entry),
  detection,
};
