import { request } from '../../../src/editor/api';
import { button, checkbox, type Choice, element, fillSelect, valueOf } from '../../../src/editor/dom';
import { asText, t } from '../../../src/editor/text';
import type { LiveDevice } from '../../../src/red/editor-api';

/** A small remote control. On a simulator it can be the front panel instead, and it can pull the cable. */
export class Remote {
  readonly root = element('div', 'hifi-remote');
  private readonly zone = element('select').attr('aria-label', t('label.zone'));
  private readonly source = element('select').attr('aria-label', t('scene.source'));
  private readonly keys = [
    { control: 'power', key: button(t('remote.power'), () => this.press('power', 'toggle'), 'power-off') },
    { control: 'volume', key: button(t('remote.down'), () => this.press('volume', 'down'), 'minus') },
    { control: 'volume', key: button(t('remote.up'), () => this.press('volume', 'up'), 'plus') },
    { control: 'mute', key: button(t('remote.mute'), () => this.press('mute', 'toggle'), 'volume-off') },
    { control: 'source', key: this.source as JQuery },
  ];
  private readonly cable = checkbox(t('remote.unplug'), false, (unplugged) => void this.post('cable', { unplugged }));
  private readonly keypad = button(
    t('remote.keypad'),
    () => void this.post('panel', { zone: valueOf(this.zone), control: 'key' }),
  );
  private readonly simulator = element('div', 'hifi-buttons');
  private readonly error = element('p', 'hifi-warning').attr('role', 'status');
  private isFrontPanel = false;
  private device: LiveDevice | undefined;

  constructor(private readonly path: string) {
    const frontPanel = checkbox(t('remote.frontPanel'), false, (isOn) => (this.isFrontPanel = isOn)).attr(
      'title',
      t('remote.frontPanelHint'),
    );
    this.zone.on('change', () => this.device && this.update(this.device));
    this.source.on('change', () => valueOf(this.source) && this.press('source', valueOf(this.source)));
    this.root.append(
      element('div', 'hifi-buttons').append(this.zone, ...this.keys.map(({ key }) => key)),
      this.simulator.append(frontPanel, this.cable, this.keypad),
      this.error,
    );
  }

  update(device: LiveDevice): void {
    this.device = device;
    const zone = device.zones.find(({ id }) => id === valueOf(this.zone)) ?? device.zones[0];
    offer(
      this.zone,
      device.zones.map(({ id, name }) => ({ value: id, label: name })),
      zone?.id ?? '',
    );
    this.zone.toggle(device.zones.length > 1);
    for (const { control, key } of this.keys) key.toggle(zone?.controls.some((name) => name === control) ?? false);

    const sources = zone?.sources.map(({ id, label }) => ({ value: id, label })) ?? [];
    const playing = asText(device.state?.zones[zone?.id ?? '']?.source);
    offer(
      this.source,
      [{ value: '', label: t('remote.source') }, ...sources],
      sources.some(({ value }) => value === playing) ? playing : '',
    );

    this.simulator.toggle(device.simulator !== undefined);
    this.keypad.toggle(device.simulator?.hasKeypad ?? false);
    this.cable.find('input').prop('checked', device.simulator?.unplugged ?? false);
    if (!RED.user.hasPermission('hifi.write')) this.root.find('button, input').add(this.source).prop('disabled', true);
  }

  private press(control: string, value: string): void {
    void this.post(this.isFrontPanel && this.device?.simulator ? 'panel' : 'control', {
      zone: valueOf(this.zone),
      control,
      value,
    });
  }

  private async post(route: string, body: object): Promise<void> {
    this.error.text('');
    try {
      const { limited } = await request<{ limited?: boolean }>(`${this.path}/${route}`, body);
      if (limited) this.error.text(t('remote.limited'));
    } catch (error) {
      this.error.text((error as Error).message);
    }
    // Back to what is playing, in case the unit did not follow.
    this.source.removeData('offered');
    if (this.device && route !== 'cable') this.update(this.device);
  }
}

/** Refilling a list would close it under the user's hand. */
function offer(select: JQuery, choices: Choice[], selected: string): void {
  const key = JSON.stringify([choices, selected]);
  if (select.data('offered') !== key) fillSelect(select.data('offered', key), choices, selected);
}
