import type { Family, ModelEntry } from './family';
import type { Model, Options } from './model';

export interface Listing {
  family: Family;
  entry: ModelEntry;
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

  /** Devices with the default options share one description. */
  model(entry: ModelEntry, options: Options = {}): Model {
    if (Object.keys(options).length > 0) return entry.build(options);
    let model = this.built.get(entry.id);
    if (!model) this.built.set(entry.id, (model = entry.build({})));
    return model;
  }
}
