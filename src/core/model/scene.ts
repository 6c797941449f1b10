import type { PresetRequest } from './model';

/** How a zone is to end up. Levels are in the unit's own numbers. */
export interface Scene {
  power?: boolean;
  source?: string;
  volume?: { level: number; fadeMs: number };
  mute?: boolean;
  preset?: PresetRequest;
}
