import { badConfig } from '../../../src/core/errors';
import { conform } from '../../../src/core/schema';
import { rejectUnsetVariable } from '../../../src/core/settings';
import { VOLUME_UNITS, type VolumeUnit } from '../../../src/core/volume/parse';
import type { SavedNode } from '../../../src/red/device-node';

const UNIT = { enum: VOLUME_UNITS, default: 'percent' };

export function unitOf({ unit }: SavedNode): VolumeUnit {
  const exact = VOLUME_UNITS.find((name) => name === (unit ?? 'percent'));
  if (exact) return exact;
  rejectUnsetVariable('unit', unit);
  return conform(UNIT, unit, 'The node\'s setting "unit"', badConfig) as VolumeUnit;
}
