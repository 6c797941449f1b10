import { request } from '../../../../src/editor/api';
import { valueOf } from '../../../../src/editor/dom';
import type { NetworkUnit, PortInfo } from '../../../../src/red/editor-api';
import { SearchList } from './search-list';

/** The end of a stable name holds the serial number, which is all that tells two adapters of one kind apart. */
function labelOf(path: string, maker: string | undefined): string {
  const stable = /\/by-id\/(?:usb-)?(.*?)(?:-if00(?:-port0)?)?$/.exec(path)?.[1];
  const name = stable === undefined ? path : stable.length > 28 ? `…${stable.slice(-27)}` : stable;
  return maker ? `${maker}: ${name}` : name;
}

export function addPortPicker(input: JQuery): void {
  const picker = new SearchList(input, 'ports', async () =>
    (await request<PortInfo[]>('ports')).map(({ path, maker }) => ({ value: path, label: labelOf(path, maker) })),
  );
  if (valueOf(input) === '') void picker.search();
}

/** It searches the network only when its button is pressed. */
export function addHostPicker(input: JQuery, family: () => string, onChoice: (model: string) => void): SearchList {
  let units: NetworkUnit[] = [];
  const find = async () => {
    units = await request<NetworkUnit[]>('discover', { family: family() });
    return units.map(({ host, said }) => ({ value: host, label: `${host}: ${said}` }));
  };
  return new SearchList(input, 'hosts', find, (host) => {
    const model = units.find((unit) => unit.host === host)?.model;
    if (model) onChoice(model);
  });
}
