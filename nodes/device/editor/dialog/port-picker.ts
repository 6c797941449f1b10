import { request } from '../../../../src/editor/api';
import { button, element, fillSelect, hintUnder, valueOf } from '../../../../src/editor/dom';
import { t } from '../../../../src/editor/text';
import type { PortInfo } from '../../../../src/red/editor-api';

/** The end of a stable name holds the serial number, which is all that tells two adapters of one kind apart. */
function labelOf(path: string, maker: string | undefined): string {
  const stable = /\/by-id\/(?:usb-)?(.*?)(?:-if00(?:-port0)?)?$/.exec(path)?.[1];
  const name = stable === undefined ? path : stable.length > 28 ? `…${stable.slice(-27)}` : stable;
  return maker ? `${maker}: ${name}` : name;
}

/** A search button beside the path, and a list of what it finds. Any path can still be typed. */
export function addPortPicker(input: JQuery): void {
  const list = element('select', 'hifi-under')
    .attr('aria-label', t('device.portsFound'))
    .hide()
    .appendTo(input.closest('.form-row'));
  const hint = hintUnder(input);
  list.on('change', () => valueOf(list) && input.val(valueOf(list)).trigger('change').trigger('input'));

  const search = async () => {
    try {
      const ports = await request<PortInfo[]>('ports');
      const choices = ports.map(({ path, maker }) => ({ value: path, label: labelOf(path, maker) }));
      const chosen = ports.some(({ path }) => path === valueOf(input)) ? valueOf(input) : '';
      fillSelect(list, [{ value: '', label: t('device.choosePort', { found: ports.length }) }, ...choices], chosen);
      list.toggle(ports.length > 0);
      hint(ports.length > 0 ? '' : t('device.noPorts'));
    } catch (error) {
      hint((error as Error).message, true);
    }
  };
  input.after(button(t('device.findPorts'), () => void search(), 'search'));
  if (valueOf(input) === '') void search();
}
