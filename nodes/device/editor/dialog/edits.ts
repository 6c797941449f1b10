import { isRecord } from '../../../../src/core/input/values';

type Table = 'sourceNames' | 'options' | 'zoneSettings';

/** The settings that have no input of their own. Only what the user changes is written, so Done alone alters nothing. */
export class Edits {
  readonly changed: SavedValues = {};

  constructor(private readonly node: EditorNode) {}

  entries(setting: Table): SavedValues {
    const value = this.read(setting);
    return isRecord(value) ? value : {};
  }

  /** Entries of other models are kept. Undefined removes one. */
  setEntry(setting: Table, name: string, value: unknown): void {
    this.changed[setting] = withEntry(this.entries(setting), name, value);
  }

  zone(id: string): SavedValues {
    const settings = this.entries('zoneSettings')[id];
    return isRecord(settings) ? settings : {};
  }

  setInZone(id: string, name: string, value: unknown): void {
    const settings = withEntry(this.zone(id), name, value);
    this.setEntry('zoneSettings', id, Object.keys(settings).length > 0 ? settings : undefined);
  }

  get hiddenSources(): unknown[] {
    const value = this.read('hiddenSources');
    return Array.isArray(value) ? (value as unknown[]) : [];
  }

  hideSource(id: string, isHidden: boolean): void {
    this.changed.hiddenSources = [...this.hiddenSources.filter((other) => other !== id), ...(isHidden ? [id] : [])];
  }

  private read(setting: string): unknown {
    const value = this.changed[setting] ?? this.node[setting];
    try {
      return typeof value === 'string' ? JSON.parse(value) : value;
    } catch {
      // A variable, which stays until the user types an entry.
      return undefined;
    }
  }
}

function withEntry(entries: SavedValues, name: string, value: unknown): SavedValues {
  return Object.fromEntries(Object.entries({ ...entries, [name]: value }).filter(([, entry]) => entry !== undefined));
}
