import type { Family, ModelEntry } from '../driver/family';
import { badConfig, show } from '../errors';
import { readOptions, readSettings, rejectUnsetVariable, type Saved } from '../input/settings';
import type { Model, Options } from '../model/model';
import type { Settings } from '../model/settings';

export interface Listing {
  family: Family;
  entry: ModelEntry;
}

export interface Configuration extends Listing {
  model: Model;
  settings: Settings;
}

export class Catalogue {
  private readonly listings = new Map<string, Listing>();
  private readonly built = new Map<string, Model>();

  constructor(readonly families: readonly Family[]) {
    for (const family of families) {
      for (const entry of family.models) this.listings.set(entry.id, { family, entry: entry as ModelEntry });
    }
  }

  get ids(): string[] {
    return [...this.listings.keys()];
  }

  find(id: string): Listing | undefined {
    return this.listings.get(id);
  }

  family(id: unknown): Family {
    const family = this.families.find((each) => each.id === id);
    if (family) return family;
    throw badConfig(`"family" is ${show(id)}. Use one of: ${this.families.map((each) => each.id).join(', ')}.`);
  }

  modelsOf(family: Family): Model[] {
    return family.models.map((entry) => this.model(entry as ModelEntry));
  }

  /** Devices with the default options share one description. */
  model(entry: ModelEntry, options: Options = {}): Model {
    if (Object.keys(options).length > 0) return entry.build(options);
    let model = this.built.get(entry.id);
    if (!model) this.built.set(entry.id, (model = entry.build({})));
    return model;
  }
}

/** Finds a saved config node's model, and checks its settings. It throws `HIFI_CONFIG`, naming the field. */
export function configure(catalogue: Catalogue, saved: Saved): Configuration {
  rejectUnsetVariable('model', saved.model);
  const listing = catalogue.find(typeof saved.model === 'string' ? saved.model.trim().toLowerCase() : '');
  if (!listing) {
    throw badConfig(`The device setting "model" is ${show(saved.model)}. Use one of: ${catalogue.ids.join(', ')}.`);
  }
  const options = readOptions(catalogue.model(listing.entry), saved);
  const model = catalogue.model(listing.entry, options);
  return { ...listing, model, settings: readSettings(model, options, saved) };
}
