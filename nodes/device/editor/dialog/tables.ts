import { parseBoolean, parseDecimal } from '../../../../src/core/input/values';
import { element, formRow, hintUnder, textInput, valueOf } from '../../../../src/editor/dom';
import { asText, t } from '../../../../src/editor/text';
import type { ModelInfo, ZoneInfo } from '../../../../src/red/editor-api';
import type { Edits } from './edits';
import { isPercentage } from './validators';

// The owner's names and limits for zones and sources. `info` has the unit's own names, which are the placeholders.

export function showSourceTable(info: ModelInfo | undefined, edits: Edits): void {
  const sources = new Map(info?.zones.flatMap((zone) => zone.sources).map(({ id, label }) => [id, label]));
  const rows = [...sources].map(([id, label]) => [
    element('span', '', id),
    nameCell(id, label, edits.entries('sourceNames')[id], (name) => edits.setEntry('sourceNames', id, name)),
    hideCell(id, edits.hiddenSources.includes(id), (isHidden) => edits.hideSource(id, isHidden)),
  ]);
  fill($('#hifi-source-names'), ['source', 'name', 'hide'], rows, t('table.sourcesHint'));
}

export function showZoneTable(info: ModelInfo | undefined, edits: Edits): void {
  const zones = !info || info.zonesUnknown ? [] : info.zones;
  const [first] = zones;
  // One zone needs only its start volume, unless an earlier model has left more behind.
  const isPlain =
    first &&
    zones.length === 1 &&
    !info?.namedZones &&
    Object.keys(edits.zone(first.id)).every((name) => name === 'startVolume');
  const single = $('#hifi-start-volume').empty();
  if (isPlain && first.volume) {
    const input = percentCell(first, 'startVolume', edits).removeAttr('aria-label');
    single.append(formRow(t('label.startVolume'), input));
    hintUnder(input)(t('table.startHint'));
  }
  const rows = (isPlain ? [] : zones).map((zone) => {
    const { id, name } = zone;
    const saved = edits.zone(id);
    const title = t('zone.numbered', { zone: id });
    return [
      element('span', '', id),
      nameCell(t('table.cell.name', { row: title }), name, saved.name, (own) => edits.setInZone(id, 'name', own)),
      percentCell(zone, 'maxVolume', edits),
      percentCell(zone, 'startVolume', edits),
      hideCell(title, parseBoolean(saved.hidden) ?? false, (isOn) => edits.setInZone(id, 'hidden', isOn || undefined)),
    ];
  });
  const section = $('#hifi-zone-settings');
  fill(section, ['zone', 'name', 'maxVolume', 'startVolume', 'hide'], rows, t('table.zonesHint'));
  if (info?.zonesUnknown)
    section
      .show()
      .children('div')
      .empty()
      .append(element('p', 'hifi-note', t('table.playersUnknown')));
}

function fill(section: JQuery, columns: string[], rows: JQuery[][], note: string): void {
  const head = element('tr').append(columns.map((name) => element('th', '', t(`table.${name}`)).attr('scope', 'col')));
  const body = rows.map((cells) => element('tr').append(cells.map((cell) => element('td').append(cell))));
  section.toggle(rows.length > 0);
  section
    .children('div')
    .empty()
    .append(element('table', 'hifi-table').append(head, ...body), element('p', 'hifi-note', note));
}

function nameCell(label: string, usual: string, saved: unknown, onChange: (name: string | undefined) => void): JQuery {
  const input = textInput().attr({ 'aria-label': label, placeholder: usual }).val(asText(saved));
  return input.on('input', () => onChange(valueOf(input) || undefined));
}

function percentCell(zone: ZoneInfo, setting: 'maxVolume' | 'startVolume', edits: Edits): JQuery {
  const saved = asText(edits.zone(zone.id)[setting]);
  const input = textInput().addClass('hifi-percent').val(saved);
  input.attr('aria-label', t(`table.cell.${setting}`, { row: t('zone.numbered', { zone: zone.id }) }));
  // A field with something in it stays usable, or a wrong value could not be cleared.
  input.prop('disabled', !zone.volume && saved === '');
  const check = () => {
    const isWrong = !isPercentage(valueOf(input));
    input
      .toggleClass('input-error', isWrong)
      .attr({ 'aria-invalid': String(isWrong), title: isWrong ? t('invalid.zoneSettings') : null });
  };
  check();
  return input.on('input', () => {
    const text = valueOf(input).trim();
    check();
    edits.setInZone(zone.id, setting, text === '' ? undefined : (parseDecimal(text.replace(/%$/, '')) ?? text));
  });
}

function hideCell(row: string, isHidden: boolean, onChange: (isHidden: boolean) => void): JQuery {
  const box = element('input').attr({ type: 'checkbox', 'aria-label': t('table.cell.hide', { row }) });
  return box.prop('checked', isHidden).on('change', () => onChange(box.is(':checked')));
}
