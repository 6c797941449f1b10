import type { Values } from '../../../src/core/driver/state';
import type { ZoneDescription } from '../../../src/core/messages';
import { element } from '../../../src/editor/dom';
import { asText, t } from '../../../src/editor/text';
import type { LiveDevice } from '../../../src/red/editor-api';
import { Remote } from './remote';
import { WireMonitor } from './wire-monitor';

/** One device in the sidebar. It is updated in place, so that the keyboard's focus stays where it is. */
export class DeviceCard {
  readonly root = element('details', 'hifi-card').prop('open', true);
  private readonly name = element('b');
  private readonly model = element('span', 'hifi-muted');
  private readonly status = element('span', 'hifi-status');
  private readonly problem = element('p', 'hifi-warning');
  private readonly display = element('div', 'hifi-display').attr({ role: 'group', 'aria-label': t('sidebar.display') });
  private readonly zones = element('div', 'hifi-zones');
  private readonly remote: Remote;
  private readonly monitor: WireMonitor;
  private shown = '';

  constructor(id: string) {
    const path = `devices/${encodeURIComponent(id)}`;
    this.remote = new Remote(path);
    this.monitor = new WireMonitor(path);
    this.root.append(
      element('summary').append(this.status, this.name, ' ', this.model),
      element('div').append(this.problem, this.display, this.zones, this.remote.root, this.monitor.root),
    );
  }

  update(device: LiveDevice): void {
    const { state } = device;
    this.monitor.root.toggle(state !== undefined);
    if (state && this.root.prop('open')) void this.monitor.refresh();
    const key = JSON.stringify(device);
    if (key === this.shown) return;
    this.shown = key;

    this.name.text(device.name);
    this.model.text(device.title);
    this.status.text(t(`status.${device.status}`)).attr('data-status', device.status);
    this.problem.text(device.problem ?? '');
    this.display.text(linesOf(state?.display).join('\n'));
    const rows = device.zones.map((zone) => [zone.name, zoneText(zone, state?.zones[zone.id] ?? {})]);
    const tuners = device.tuners?.map(({ id, label }) => [label, stationText(state?.tuners?.[id] ?? {})]);
    rows.push(...(tuners ?? [[t('sidebar.tuner'), stationText(state ?? {})]]).filter(([, text]) => text));
    this.zones
      .empty()
      .append(rows.flatMap(([name, text]) => [element('span', 'hifi-muted', name), element('span', '', text)]));
    this.remote.update(device);
  }
}

function linesOf(display: unknown): string[] {
  const lines = Array.isArray(display) ? display.map(asText) : [asText(display)];
  return lines.some((line) => line !== '') ? lines : [];
}

const joined = (parts: unknown[], separator = ' · ') => parts.filter(Boolean).map(asText).join(separator);

function zoneText(zone: ZoneDescription, values: Values): string {
  const { power, source, volume, mute, playback, title, artist, track } = values;
  if (power === false) return t('status.power.false');
  const controls = joined([
    power && t('status.power.true'),
    zone.sources.find(({ id }) => id === source)?.label ?? source,
    typeof volume === 'number' && `${volume}\u00a0%`,
    mute && t('status.mute.true'),
  ]);
  const playing = joined([playback, joined([artist, title], ': ') || (track && t('sidebar.track', { track }))]);
  return (
    joined([controls, playing, ...linesOf(values.display).map((line) => line.trim())], '\n') || t('sidebar.unknown')
  );
}

function stationText({ preset, band, frequency, radioText }: Values): string {
  return joined([
    preset && t('preset.recall', { preset }),
    frequency && `${asText(band).toUpperCase()} ${asText(frequency)}`,
    radioText,
  ]);
}
