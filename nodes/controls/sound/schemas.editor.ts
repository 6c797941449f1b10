import type { FormSchema } from '../../../src/editor/schema-form';
import { type SoundInfo, soundSettings } from '../../../src/editor/sound-settings';
import { t } from '../../../src/editor/text';
import type { ZoneInfo } from '../../../src/red/editor-api';

export function soundSchema(setting: string, { min, max, modes }: SoundInfo): FormSchema {
  const title = t(`sound.${setting}`);
  if (modes) return { title, choices: modes.map(({ id, label }) => ({ value: id, label })) };
  return min === undefined ? { title, type: 'boolean' } : { title, type: 'number', minimum: min, maximum: max };
}

/** A field for each sound setting that the zone has. */
export function soundSchemas(zone: ZoneInfo | undefined): Record<string, FormSchema> {
  return Object.fromEntries(soundSettings(zone).map(([name, info]) => [name, soundSchema(name, info)]));
}
