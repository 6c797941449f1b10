import { badConfig, conform, rejectUnsetVariable, VOLUME_UNITS, type VolumeUnit } from '../../../src/core';
import type { SavedNode } from '../../../src/red/device-node';

const UNIT = { enum: VOLUME_UNITS, default: 'percent' };

export function unitOf({ unit }: SavedNode): VolumeUnit {
  const exact = VOLUME_UNITS.find((name) => name === (unit ?? 'percent'));
  if (exact) return exact;
  rejectUnsetVariable('unit', unit);
  return conform(UNIT, unit, 'The node\'s setting "unit"', badConfig) as VolumeUnit;
}
