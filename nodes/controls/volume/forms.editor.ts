import { isRecord, parseDecimal } from '../../../src/core/input/values';
import { isLevel } from '../../../src/editor/definition';
import type { FormSchema } from '../../../src/editor/schema-form';
import { asText, t } from '../../../src/editor/text';
import { fadeSchema } from '../../../src/editor/unit-field';
import type { ValueForm } from '../../../src/editor/value-field';

export const LIFT_LIMIT = JSON.stringify({ limit: null });

export function levelForm(level: FormSchema): ValueForm {
  return {
    title: t('value.aLevel'),
    schema: { type: 'object', properties: { level, fade: fadeSchema() } },
    toForm: (saved) => {
      const number = parseLevel(saved);
      if (number !== undefined) return { level: number };
      return isRecord(saved) && ('level' in saved || Object.keys(saved).every((key) => key === 'fade'))
        ? saved
        : undefined;
    },
    // With no fade it is saved as a plain number, which the node's label can show.
    fromForm: (parts) =>
      isRecord(parts) && parts.fade === undefined && typeof parts.level === 'number' ? parts.level : parts,
  };
}

/** Text with a sign is a change, and stays in the typed input. */
function parseLevel(saved: unknown): number | undefined {
  return typeof saved === 'string' && /^\s*[+-]/.test(saved) ? undefined : parseDecimal(saved);
}

export function rampForm(): ValueForm {
  const choices = ['up', 'down'].map((value) => ({ value, label: t(`volume.${value}`) }));
  const ramp = { title: t('volume.direction'), description: t('volume.rampHint'), choices };
  const rate = { type: 'number', title: t('volume.rate'), description: t('volume.rateHint'), default: 5 } as const;
  return {
    title: t('volume.aRamp'),
    schema: { type: 'object', properties: { ramp, rate } },
    initial: { ramp: 'up' },
    toForm: withKey('ramp'),
  };
}

export function limitForm(): ValueForm {
  const limit = {
    type: 'number',
    title: t('volume.limit'),
    description: t('volume.limitHint'),
    minimum: 0,
    maximum: 100,
  } as const;
  return {
    title: t('volume.aLimit'),
    schema: { type: 'object', properties: { limit } },
    initial: { limit: 30 },
    toForm: withKey('limit'),
  };
}

const withKey = (key: string) => (saved: unknown) => (isRecord(saved) && key in saved ? saved : undefined);

/** What can be said of a value without the device. A limit is in percent, whatever the node's unit. */
export function isVolume(value: unknown, node: EditorNode): boolean {
  if (isRecord(value) && 'ramp' in value) return true;
  if (isRecord(value) && 'limit' in value) return value.limit === null || isLevel(value.limit, { id: node.id });
  return isLevel(value, node);
}

/** A fade, a ramp or a limit that is set in the node, in words for its label. */
export function inWords({ value, valueType }: EditorNode, suffix: string): string | undefined {
  try {
    const saved: unknown = ['json', 'str'].includes(asText(valueType)) ? JSON.parse(asText(value)) : undefined;
    if (!isRecord(saved)) return undefined;
    if ('level' in saved && 'fade' in saved) {
      const level = `${asText(saved.level)}${typeof saved.level === 'number' ? suffix : ''}`;
      return t('volume.fadeLabel', { level, fade: saved.fade });
    }
    if ('ramp' in saved) return t('volume.rampLabel', saved);
    if ('limit' in saved) return t(saved.limit === null ? 'volume.noLimitLabel' : 'volume.limitLabel', saved);
  } catch {
    // Not JSON.
  }
  return undefined;
}
