import type { ModelInfo } from '../red/editor-api';
import { asText, t } from './text';

/** The URL is relative, so that it works under any admin root, and jQuery adds the editor's login. */
export function request<T>(path: string, body?: object, signal?: AbortSignal): Promise<T> {
  const post = body && { method: 'POST', contentType: 'application/json', data: JSON.stringify(body) };
  return new Promise((resolve, reject) => {
    const call = $.ajax({ url: `hifi/${path}`, dataType: 'json', cache: false, ...post });
    signal?.addEventListener('abort', () => call.abort());
    void call
      .done((answer: T) => resolve(answer))
      .fail(({ status, responseJSON }) => {
        const message = (responseJSON as { message?: string } | undefined)?.message;
        reject(new Error(status === 401 ? t('error.permission') : (message ?? t('error.server'))));
      });
  });
}

export function describeDevice(device: SavedValues): Promise<ModelInfo> {
  const { id, model, options, sourceNames, zoneSettings, hiddenSources } = device;
  return request('describe', { id, model, options, sourceNames, zoneSettings, hiddenSources });
}

/** Calls back with the device that a node's dialog has chosen, now and on each change. Only the latest answer counts. */
export function followDevice(node: EditorNode, update: (info: ModelInfo | undefined, problem?: string) => void): void {
  const picker = $('#node-input-device');
  chooseOnlyDevice(node);
  let asked = 0;
  const load = () => {
    const ticket = ++asked;
    const isCurrent = () => ticket === asked && picker[0]?.isConnected;
    const device = RED.nodes.node(String(picker.val()));
    if (!device) return update(undefined);
    describeDevice(device).then(
      (info) => isCurrent() && update(info),
      (error: Error) => isCurrent() && update(undefined, error.message),
    );
  };
  picker.on('change', load);
  load();
}

/** Saves a click on each new node, in a house with one device. */
export function chooseOnlyDevice(node: EditorNode): void {
  if (asText(node.device) !== '') return;
  const picker = $('#node-input-device');
  const [only, another] = picker
    .find('option')
    .toArray()
    .filter(({ value }) => RED.nodes.node(value));
  if (only && !another) picker.val(only.value).trigger('change');
}
