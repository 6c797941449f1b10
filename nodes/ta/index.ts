import type { Family, ModelEntry, Options } from '../../src/core/kit';
import type { TaFrame } from './codec/status';
import { TaDriver } from './driver';
import { eSeries } from './models/e-series';
import { k1av } from './models/k1av';
import { k8 } from './models/k8';
import type { TaModel } from './models/model';
import { TaSimulator } from './simulator/simulator';

function entry(id: string, name: string, build: (options: Options) => TaModel): ModelEntry<TaModel, TaFrame> {
  return {
    id,
    name,
    build,
    createDriver: (context) => new TaDriver(context),
    createSimulator: (host) => new TaSimulator(host),
  };
}

export const ta: Family = {
  id: 'ta',
  brand: 'T+A',
  icon: 'font-awesome/fa-sliders',
  models: [entry('ta-k1av', 'K1AV', k1av), entry('ta-k8', 'K8', k8), entry('ta-e-series', 'E-series', eSeries)],
};
