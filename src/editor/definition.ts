import { isRecord, parseDecimal } from '../core/input/values';
import { asText, isVariable, t } from './text';

// What the definitions of all palette nodes share.
// Node-RED cuts a category at its hyphen, so the catalogue's `palette.label.hi` restores the name "hi-fi".

export const CONTROL_COLOR = '#c9b8e8';
export const FAMILY_COLOR = '#ddd3ef';

/** Takes the node's other properties, because the flow library's parser fails on a spread in `defaults`. */
export function deviceDefaults(more: Record<string, NodeProperty> = {}): Record<string, NodeProperty> {
  return { name: { value: '' }, device: { value: '', type: 'hifi-device', required: true }, ...more };
}

/** `accepts` judges a value that is set in the node, as far as that can be done without the device. */
export function actionDefaults(
  more: Record<string, NodeProperty> = {},
  accepts: (value: unknown, node: EditorNode) => boolean = () => true,
): Record<string, NodeProperty> {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Node-RED shows the text only with two parameters
  function validate(this: EditorNode, value: unknown, _options: unknown): true | string {
    if (!['str', 'num', 'json'].includes(asText(this.valueType)) || isVariable(value)) return true;
    try {
      const literal: unknown = this.valueType === 'json' && typeof value === 'string' ? JSON.parse(value) : value;
      if (accepts(literal, this) && (this.valueType !== 'num' || parseDecimal(literal) !== undefined)) return true;
    } catch {
      // Broken JSON.
    }
    return t('invalid.value');
  }
  return {
    ...deviceDefaults(),
    zone: { value: '' },
    followZone: { value: true },
    ...more,
    value: { value: 'payload', validate },
    valueType: { value: 'msg' },
  };
}

export const isFilledIn = (value: unknown) =>
  isRecord(value) ? Object.keys(value).length > 0 : asText(value).trim() !== '';

/** False for a missing level, and for a percentage that is off the scale. */
export function isLevel(value: unknown, { unit }: EditorNode): boolean {
  const level = isRecord(value) ? (value.level ?? value.step) : value;
  return isFilledIn(level) && (!['', 'percent'].includes(asText(unit)) || Math.abs(parseDecimal(level) ?? 0) <= 100);
}

export function labelStyle(this: EditorNode): string {
  return this.name ? 'node_label_italic' : '';
}

const MAX_SHOWN = 20;

/** Says what the node does, like "source cd (zone 2)". */
export function actionLabel(node: EditorNode, what: string, suffix = ''): string {
  if (node.name) return node.name;
  const value = ['str', 'num', 'bool'].includes(asText(node.valueType)) ? asText(node.value) : '';
  const shown = value.length > MAX_SHOWN ? `${value.slice(0, MAX_SHOWN)}…` : value;
  return withZone(node, `${what} ${shown}${/^-?[\d.,]+$/.test(shown) ? suffix : ''}`.trim());
}

export function withZone(node: EditorNode, label: string): string {
  const zone = asText(node.zone);
  if (zone === '') return label;
  return `${label} (${zoneInWords(node, zone)})`;
}

function zoneInWords(node: EditorNode, zone: string): string {
  const all = RED.nodes.node(asText(node.device))?.zoneSettings;
  const settings = isRecord(all) ? all[zone] : undefined;
  if (isRecord(settings) && isFilledIn(settings.name)) return asText(settings.name);
  if (/^\d+$/.test(zone)) return t('zone.numbered', { zone });
  return /^[\d\s,-]+$/.test(zone) ? t('zone.numberedSeveral', { zone }) : zone;
}
