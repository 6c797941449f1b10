import type { PresetRequest } from './model';
import type { SoundSetting, SoundValue } from './sound';

export interface Level {
  /** In the unit's own numbers. */
  level: number;
  fadeMs: number;
}

/** How a zone is to end up. */
export interface Scene {
  power?: boolean;
  source?: string;
  volume?: Level;
  mute?: boolean;
  preset?: PresetRequest;
  sound?: [setting: SoundSetting, value: SoundValue][];
}
