import { loose } from '../core/input/values';
import { expandRange, readZoneList } from '../core/input/zone-list';
import type { ModelInfo, ZoneInfo } from '../red/editor-api';
import { ChoiceField } from './choice-field';
import { checkbox, element, hintUnder } from './dom';
import { asText, isVariable, t } from './text';

export interface ZoneOffer {
  /** What a blank zone means. */
  blank: string;
  /** The zones to offer, if not all. */
  only?: readonly string[];
  /** Whether the node takes a list or a range, and whether `all` gets an entry too. */
  several?: 'list' | 'listOrAll';
}

/** A node's zone: one from a list, all, or several, which can be ticked or typed. */
export class ZoneField {
  private readonly field: ChoiceField;
  private readonly boxes = element('div', 'hifi-checks hifi-under').attr({
    role: 'group',
    'aria-label': t('zone.several'),
  });
  private readonly hint;
  private listed = '';

  constructor(onChange: () => void) {
    this.field = new ChoiceField($('#node-input-zone'), onChange);
    this.field.input.after(this.boxes);
    this.hint = hintUnder(this.field.input);
  }

  get value(): string {
    return this.field.value;
  }

  show(visible: boolean): void {
    this.field.show(visible);
  }

  offer(info: ModelInfo | undefined, { blank, only, several }: ZoneOffer): void {
    const named = info && !isAll(info, this.value) && this.value !== '' ? zonesIn(info, this.value) : undefined;
    const zones = (!info || info.zonesUnknown ? [] : info.zones).filter(
      (zone) => (only?.includes(zone.id) ?? true) && (!zone.hidden || named?.includes(zone)),
    );
    const takesSeveral = several !== undefined && (zones.length > 1 || (info?.zonesUnknown ?? true));
    this.field.offer(
      [
        { value: '', label: blank },
        ...(takesSeveral && several === 'listOrAll' ? [{ value: 'all', label: t('zone.all') }] : []),
        ...zones.map((zone) => ({ value: zone.id, label: labelOf(zone) })),
      ],
      t(takesSeveral ? 'zone.severalOrOther' : 'choice.other'),
    );
    this.field.input.attr('placeholder', takesSeveral ? t('zone.severalExample') : '');
    this.offerBoxes(takesSeveral && this.field.isOther ? zones : [], named ?? []);

    const isUnknown = info && (!zonesIn(info, this.value) || (!several && !zoneNamed(info, this.value)));
    if (info?.zonesUnknown) this.hint(t('zone.playersUnknown'));
    else if (isUnknown && this.value !== '' && !isVariable(this.value))
      this.hint(t('zone.unknown', { zone: this.value }), true);
    else this.hint(info?.namedZones && several !== 'list' && this.value === '' ? t('zone.playerNeeded') : '');
  }

  private offerBoxes(zones: ZoneInfo[], ticked: ZoneInfo[]): void {
    const inputs = () => this.boxes.find('input').toArray();
    const write = () => {
      const ids = zones.filter((_zone, index) => inputs()[index]?.checked).map(({ id }) => id);
      this.field.input.val(ids.join(', ')).trigger('input').trigger('change');
    };
    // Built anew only for other zones, so that the keyboard's focus stays on the box that was ticked.
    const key = JSON.stringify(zones.map(labelOf));
    if (key !== this.listed) this.boxes.empty().append(zones.map((zone) => checkbox(labelOf(zone), false, write)));
    this.listed = key;
    this.boxes.toggle(zones.length > 0);
    inputs().forEach(
      (box, index) => (box.checked = !isVariable(this.value) && ticked.some(({ id }) => id === zones[index]?.id)),
    );
  }
}

const labelOf = ({ id, name }: ZoneInfo) => (loose(name).endsWith(loose(id)) ? name : `${id}: ${name}`);

function zoneNamed({ zones }: ModelInfo, name: string): ZoneInfo | undefined {
  const exact = zones.find((zone) => zone.id === name || zone.name === name);
  const found = exact ?? zones.find((zone) => [zone.id, zone.name, `zone${zone.id}`].map(loose).includes(loose(name)));
  return found ?? (loose(name) === 'main' ? zones[0] : undefined);
}

export const isAll = (info: ModelInfo, text: string) => loose(text) === 'all' && !zoneNamed(info, text);

/** The zones that a field names, or undefined if the device lacks one. Blank and variables stand for the first. */
export function zonesIn(info: ModelInfo, text: string): ZoneInfo[] | undefined {
  if (text === '' || isVariable(text) || info.zonesUnknown) return info.zones.slice(0, 1);
  if (isAll(info, text)) return info.zones.filter(({ hidden }) => !hidden);
  try {
    const list = zoneNamed(info, text) ? undefined : readZoneList(text);
    const names = (Array.isArray(list) ? list : [text]).flatMap((part) =>
      zoneNamed(info, asText(part)) ? part : expandRange(part),
    );
    const zones = names.map((name) => zoneNamed(info, asText(name)));
    return zones.every((zone) => zone !== undefined) ? zones : undefined;
  } catch {
    // A list with a gap, or a range that runs backwards.
    return undefined;
  }
}
