import { request } from '../../../../src/editor/api';
import { element } from '../../../../src/editor/dom';
import { t } from '../../../../src/editor/text';
import type { LiveDevice } from '../../../../src/red/editor-api';
import { DeviceCard } from './device-card';
import './sidebar.css';

const TAB = 'hifi';
const ACTION = 'hifi:show-sidebar';
const REFRESH_MS = 500;

let timer: number | undefined;
let firstDevice: string | undefined;

/** Node-RED 4 hides the sidebar's button in a menu, so the deploy of someone's first device opens it, once. */
export function noteSavedDevice(id: string): void {
  let isFirst = true;
  // A new device is not among them yet.
  RED.nodes.eachConfig(({ type }) => void (isFirst &&= type !== 'hifi-device'));
  if (isFirst) firstDevice = id;
}

function showForFirstDevice(): void {
  if (firstDevice !== undefined && RED.nodes.node(firstDevice)) RED.sidebar.show(TAB);
  firstDevice = undefined;
}

/** It asks for the state only while it can be seen, so a closed sidebar costs the runtime nothing. */
export function addSidebar(): void {
  const note = element('p');
  const content = element('div', 'hifi-sidebar').append(note);
  const cards = new Map<string, DeviceCard>();
  let isAsking = false;

  const show = (devices: LiveDevice[]) => {
    note.text(devices.length > 0 ? '' : t('sidebar.empty'));
    for (const [id, card] of cards) {
      if (devices.some((device) => device.id === id)) continue;
      card.root.remove();
      cards.delete(id);
    }
    for (const device of devices) {
      const card = cards.get(device.id) ?? new DeviceCard(device.id);
      if (!cards.has(device.id)) content.append(card.root);
      cards.set(device.id, card);
      card.update(device);
    }
  };

  const refresh = async () => {
    if (isAsking || document.hidden || !content.is(':visible')) return;
    isAsking = true;
    try {
      show(await request<LiveDevice[]>('devices'));
    } catch (error) {
      note.text((error as Error).message);
    }
    isAsking = false;
  };

  RED.actions.add(ACTION, () => RED.sidebar.show(TAB));
  const name = t('sidebar.name');
  RED.sidebar.addTab({
    id: TAB,
    label: name,
    name,
    iconClass: 'fa fa-music',
    content,
    enableOnEdit: true,
    action: ACTION,
    pinned: true,
  });
  RED.events.on('deploy', showForFirstDevice);
  timer = window.setInterval(() => void refresh(), REFRESH_MS);
}

export function removeSidebar(): void {
  window.clearInterval(timer);
  RED.events.off('deploy', showForFirstDevice);
  RED.actions.remove(ACTION);
  RED.sidebar.removeTab(TAB);
}
