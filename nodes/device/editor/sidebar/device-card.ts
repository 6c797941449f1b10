import { element } from '../../../../src/editor/dom';
import { asText, t } from '../../../../src/editor/text';
import type { LiveDevice } from '../../../../src/red/editor-api';
import { Remote } from './remote';
import { WireMonitor } from './wire-monitor';
import { ZoneList } from './zone-list';

/** One device in the sidebar. It is updated in place, so that the keyboard's focus stays where it is. */
export class DeviceCard {
  readonly root = element('details', 'hifi-card').prop('open', true);
  private readonly name = element('b');
  private readonly model = element('span', 'hifi-muted');
  private readonly status = element('span', 'hifi-status');
  private readonly problem = element('p', 'hifi-warning');
  private readonly display = element('div', 'hifi-display').attr({ role: 'group', 'aria-label': t('sidebar.display') });
  private readonly zones = new ZoneList(() => this.device && this.render(this.device));
  private readonly remote: Remote;
  private readonly monitor: WireMonitor;
  private device: LiveDevice | undefined;

  constructor(id: string) {
    const path = `devices/${encodeURIComponent(id)}`;
    this.remote = new Remote(path);
    this.monitor = new WireMonitor(path);
    this.root.append(
      element('summary').append(this.status, this.name, ' ', this.model),
      element('div').append(this.problem, this.display, this.zones.root, this.remote.root, this.monitor.root),
    );
  }

  update(device: LiveDevice): void {
    this.monitor.root.toggle(device.state !== undefined);
    if (device.state && this.root.prop('open')) void this.monitor.refresh();
    if (JSON.stringify(device) !== JSON.stringify(this.device)) this.render(device);
    this.device = device;
  }

  private render(device: LiveDevice): void {
    const { state } = device;
    const zone = this.zones.update(device);
    this.name.text(device.name);
    this.model.text(device.title);
    this.status.text(t(`status.${device.status}`)).attr('data-status', device.status);
    this.problem.text(device.problem ?? '');
    this.display.text(linesOf(state?.display ?? state?.zones[zone?.id ?? '']?.display).join('\n'));
    this.remote.update(device, zone);
  }
}

function linesOf(display: unknown): string[] {
  const lines = Array.isArray(display) ? display.map(asText) : [asText(display)];
  return lines.some((line) => line !== '') ? lines : [];
}
