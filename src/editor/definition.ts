import { asText, t } from './text';

// What the definitions of all palette nodes share.
// Node-RED cuts a category at its hyphen, so the catalogue's `palette.label.hi` restores the name "hi-fi".

export const CONTROL_COLOR = '#c9b8e8';
export const FAMILY_COLOR = '#ddd3ef';

export function deviceDefaults(): Record<string, NodeProperty> {
  return { name: { value: '' }, device: { value: '', type: 'hifi-device', required: true } };
}

export function actionDefaults(more: Record<string, NodeProperty> = {}): Record<string, NodeProperty> {
  return {
    ...deviceDefaults(),
    zone: { value: '' },
    ...more,
    value: { value: 'payload' },
    valueType: { value: 'msg' },
  };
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
  return `${label} (${/^\d+$/.test(zone) ? t('zone.numbered', { zone }) : zone})`;
}
