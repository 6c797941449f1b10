import { request } from '../../../../src/editor/api';
import { button, checkbox, element } from '../../../../src/editor/dom';
import { t } from '../../../../src/editor/text';
import type { LiveDevice, LiveZone } from '../../../../src/red/editor-api';
import { playback, powerAndSource, presets, volume } from './remote-parts';
import { sound } from './remote-sound';
import type { RemotePart, Send } from './widgets';

/** The remote control of one zone. On a simulator it can be the front panel instead, and it can pull the cable. */
export class Remote {
  readonly root = element('div', 'hifi-remote');
  private readonly controls = element('fieldset');
  /** What a simulator's front panel does not have. */
  private readonly remoteOnly = element('fieldset');
  private readonly cable = checkbox(t('remote.unplug'), false, (unplugged) => void this.post('cable', { unplugged }));
  private readonly keypad = button(
    t('remote.keypad'),
    () => void this.post('panel', { zone: this.zone, control: 'key' }),
  );
  private readonly simulator = element('fieldset', 'hifi-buttons');
  private readonly error = element('p', 'hifi-warning').attr('role', 'status');
  private parts: RemotePart[] = [];
  private zone: string | undefined;
  private isFrontPanel = false;

  constructor(private readonly path: string) {
    const frontPanel = checkbox(t('remote.frontPanel'), false, (isOn) => this.useFrontPanel(isOn));
    this.simulator.append(frontPanel.attr('title', t('remote.frontPanelHint')), this.cable, this.keypad);
    this.root.append(this.controls, this.error, this.simulator);
    this.controls.add(this.simulator).prop('disabled', !RED.user.hasPermission('hifi.write'));
  }

  update(device: LiveDevice, zone: LiveZone | undefined): void {
    if (zone?.id !== this.zone) this.build(zone?.id);
    if (zone) for (const part of this.parts) part.update({ device, zone, values: device.state?.zones[zone.id] ?? {} });
    if (!device.simulator) this.useFrontPanel(false);
    this.simulator.toggle(device.simulator !== undefined);
    this.keypad.toggle(device.simulator?.hasKeypad ?? false);
    this.cable.find('input').prop('checked', device.simulator?.unplugged ?? false);
  }

  /** Each zone gets new controls, so that a level still waiting for one room can never go to another. */
  private build(zone: string | undefined): void {
    const wasSoundOpen = this.remoteOnly.children('details').is('[open]');
    this.zone = zone;
    this.error.text('');
    this.controls.empty();
    this.parts = [];
    if (zone === undefined) return;
    const send: Send = (control, value, more) =>
      this.post(this.isFrontPanel ? 'panel' : 'control', { zone, control, value, ...more });
    const onPanel = [powerAndSource(send), volume(send)];
    const others = [playback(send), presets(send), sound(send)];
    this.parts = [...onPanel, ...others];
    this.remoteOnly.empty().append(others.map(({ root }) => root));
    this.remoteOnly.children('details').prop('open', wasSoundOpen);
    this.controls.append(...onPanel.map(({ root }) => root), this.remoteOnly);
  }

  private useFrontPanel(isOn: boolean): void {
    this.isFrontPanel = isOn;
    this.remoteOnly.prop('disabled', isOn);
    this.simulator.find('input').first().prop('checked', isOn);
  }

  private async post(route: string, body: object): Promise<void> {
    this.error.text('');
    try {
      const { limited } = await request<{ limited?: boolean }>(`${this.path}/${route}`, body);
      if (limited) this.error.text(t('remote.limited'));
    } catch (error) {
      this.error.text((error as Error).message);
    }
  }
}
