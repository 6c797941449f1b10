export const SOUND_SETTINGS = ['bass', 'treble', 'balance', 'surround', 'toneBypass', 'loudness'] as const;
export type SoundSetting = (typeof SOUND_SETTINGS)[number];
export type SoundValue = number | string | boolean;

export function isSoundSetting(name: string): name is SoundSetting {
  return SOUND_SETTINGS.some((setting) => setting === name);
}
