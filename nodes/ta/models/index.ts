import { K8_QUIRKS } from '../quirks';
import { eSeries } from './e-series';
import { k1av } from './k1av';
import { k8 } from './k8';

export const MODELS = [
  { id: 'ta-k1av', name: 'K1AV', build: k1av },
  { id: 'ta-k8', name: 'K8', build: k8, quirks: K8_QUIRKS },
  { id: 'ta-e-series', name: 'E-series', build: eSeries },
];
