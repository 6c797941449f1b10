import { parseDecimal } from '../../../../src/core/input/values';
import { ceilingLevel } from '../../../../src/core/model/scale';
import { t } from '../../../../src/editor/text';
import type { ModelInfo } from '../../../../src/red/editor-api';

/** What a ceiling means on this model, in the unit's own numbers, and whether that is a warning. */
export function ceilingHint(info: ModelInfo | undefined, typed: string): [string, boolean] {
  const percent = typed.trim() === '' ? 100 : parseDecimal(typed.replace(/%\s*$/, ''));
  if (!info || percent === undefined || percent < 0 || percent > 100) return ['', false];
  const zones = info.zones.filter(({ controls }) => controls.includes('volume'));
  const unreported = zones.filter(({ volume }) => !volume);
  if (percent < 100 && unreported.length > 0) return [t('device.ceilingBlind'), true];

  const levels = zones.flatMap(({ volume: scale }) => {
    if (!scale) return [];
    const level = ceilingLevel(scale, percent);
    return scale.unit === 'dB' ? `${level} dB` : t('device.levelOf', { level, max: scale.max });
  });
  if (levels.length === 0) return [t('device.ceilingUnreported'), false];
  if (percent === 100) return [t('device.noCeiling'), false];
  const [level, ...others] = new Set(levels);
  return [
    t(others.length > 0 ? 'device.ceilingByZone' : 'device.ceiling', { level, others: others.join(', ') }),
    false,
  ];
}
