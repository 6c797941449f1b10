import type { SoundRange } from '../core/messages';
import type { ZoneInfo } from '../red/editor-api';

/** A range, a list of modes, or neither for a switch. */
export type SoundInfo = Partial<SoundRange> & { modes?: readonly { id: string; label: string }[] };

export function soundSettings(zone: ZoneInfo | undefined): [string, SoundInfo][] {
  return Object.entries({ ...zone?.sound });
}
