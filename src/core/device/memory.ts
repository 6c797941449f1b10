import type { Values } from '../driver/state';
import { isRecord } from '../input/values';
import type { SavedScene, Zone, ZoneHost } from './zone';

/** What outlasts a deploy: each zone's limit and saved scene, as plain JSON. */
export interface Memory {
  /** The model and options for which the scenes were saved. */
  savedFor: string;
  zones: Record<string, { limit?: number; saved?: SavedScene }>;
}

export interface MemoryStore {
  /** May call back at once. */
  load(use: (stored: unknown) => void): void;
  save(memory: Memory): void;
}

/** Keeps a device's `Memory` in a store. A zone that is not there at present, such as a player that is off, keeps its part. */
export class MemoryKeeper {
  private readonly savedFor: string;
  private readonly absent = new Map<string, Memory['zones'][string]>();
  private isLoading = true;

  constructor(
    private readonly store: MemoryStore | undefined,
    private readonly host: Pick<ZoneHost, 'settings' | 'clock' | 'allZones'>,
  ) {
    const { model, options } = host.settings;
    this.savedFor = JSON.stringify([model, options]);
  }

  load(): void {
    this.store?.load((stored) => {
      const { savedFor, zones } = isRecord(stored) ? stored : ({} as Values);
      for (const [id, zone] of Object.entries(isRecord(zones) ? zones : {})) {
        const { limit, saved } = isRecord(zone) ? zone : ({} as Values);
        this.absent.set(id, {
          limit: typeof limit === 'number' && limit >= 0 && limit <= 100 ? limit : undefined,
          saved: savedFor === this.savedFor && isSavedScene(saved) ? structuredClone(saved) : undefined,
        });
      }
      this.handOut();
      this.isLoading = false;
      if (stored !== undefined || this.host.allZones.some(hasMemory)) this.save();
    });
  }

  /** Gives the zones that are there now what was kept for them. */
  handOut(): void {
    for (const zone of this.absent.size > 0 ? this.host.allZones : []) {
      const { limit, saved } = this.absent.get(zone.id) ?? {};
      this.absent.delete(zone.id);
      zone.saved ??= saved && { ...saved, at: saved.at - this.clockOffset };
      if (limit !== undefined) zone.limit ??= limit;
    }
  }

  /** Call before the zone loses its state. */
  keep(zone: Zone): void {
    if (hasMemory(zone)) this.absent.set(zone.id, this.partOf(zone));
  }

  save(): void {
    if (this.isLoading) return;
    const present = this.host.allZones.filter(hasMemory).map((zone) => [zone.id, this.partOf(zone)] as const);
    const memory: Memory = { savedFor: this.savedFor, zones: Object.fromEntries([...this.absent, ...present]) };
    this.store?.save(JSON.parse(JSON.stringify(memory)) as Memory);
  }

  /** The device's clock starts anew with the process, so times are stored as dates. */
  private get clockOffset(): number {
    return Date.now() - this.host.clock.now();
  }

  private partOf({ limit, saved }: Zone): Memory['zones'][string] {
    return { limit, saved: saved && { ...saved, at: saved.at + this.clockOffset } };
  }
}

function hasMemory({ limit, saved }: Zone): boolean {
  return limit !== undefined || saved !== undefined;
}

/** Context can be edited by hand, and a level that is no number must never be sent. */
function isSavedScene(value: unknown): value is SavedScene {
  if (!isRecord(value) || !isRecord(value.scene) || !isRecord(value.gaps) || !Array.isArray(value.touched))
    return false;
  const { volume } = value.scene;
  return typeof value.at === 'number' && (volume === undefined || (isRecord(volume) && Number.isFinite(volume.level)));
}
