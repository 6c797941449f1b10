import { asText, t } from '../../src/editor/text';
import { DeviceDialog } from './editor/dialog/device-dialog';
import { addSidebar, noteSavedDevice, removeSidebar } from './editor/sidebar/sidebar';
import { setEditedDevice, validateZones, validators } from './editor/dialog/validators';

let dialog: DeviceDialog | undefined;

function closeDialog(): void {
  dialog?.close();
  dialog = undefined;
  setEditedDevice(undefined);
}

RED.nodes.registerType('hifi-device', {
  category: 'config',
  defaults: {
    name: { value: '' },
    model: { value: '', required: true },
    transport: { value: 'serial' },
    path: { value: '', validate: validators.path },
    baudRate: { value: '', validate: validators.baudRate },
    framing: { value: '', validate: validators.framing },
    host: { value: '', validate: validators.host },
    port: { value: '', validate: validators.port },
    maxVolume: { value: '', validate: validators.maxVolume },
    poll: { value: '', validate: validators.poll },
    sourceNames: { value: {} },
    hiddenSources: { value: [] },
    zoneSettings: { value: {}, validate: validateZones },
    unsafe: { value: false },
    options: { value: {} },
  },
  label() {
    return this.name || asText(this.model);
  },
  oneditprepare() {
    setEditedDevice(this.id);
    dialog = new DeviceDialog(this);
  },
  oneditsave() {
    dialog?.save();
    noteSavedDevice(this.id);
    closeDialog();
  },
  oneditcancel: closeDialog,
  oneditdelete: closeDialog,
  onpaletteadd() {
    addSidebar();
    // A category that the user's settings have put in order is labelled before our catalogue has loaded.
    $('#red-ui-palette-header-hi > span').text(t('sidebar.name'));
  },
  onpaletteremove: removeSidebar,
});
