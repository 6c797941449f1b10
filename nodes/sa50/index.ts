import type { Family, ModelEntry } from '../../src/core/kit';
import type { Message } from './codec/frames';
import { detection } from './detect';
import { ArylicDriver } from './driver/driver';
import { type ArylicModel, buildModel, PRODUCTS } from './models';
import { ArylicSimulator } from './simulator/simulator';

/** The other models differ from the Up2Stream only in name, so its switches cover them. */
const QUIRKS: Readonly<Record<string, readonly string[]>> = {
  'arylic-sa50': ['noTrackAnnouncement', 'shuffleOnlyAt2', 'stopOnlyPauses'],
  'arylic-up2stream': ['olderBoard', 'noInputList'],
};

const models = PRODUCTS.map(({ id, name }): ModelEntry<ArylicModel, Message> => ({
  id,
  name,
  build: () => buildModel(id, name),
  createDriver: (context) => new ArylicDriver(context),
  createSimulator: (host) => new ArylicSimulator(host),
  quirks: QUIRKS[id],
}));

export const sa50: Family = { id: 'sa50', brand: 'Arylic', icon: 'font-awesome/fa-wifi', models, detection };
