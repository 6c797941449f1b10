import {
  addressProblem,
  FRAMING_PATTERN,
  HOST_PATTERN,
  NUMBER_RANGES,
  plainBaudRate,
} from '../../../../src/core/input/setting-forms';
import { isRecord } from '../../../../src/core/input/values';
import { valueOf } from '../../../../src/editor/dom';
import { fits } from '../../../../src/editor/schema-form';
import { asText, isVariable, t } from '../../../../src/editor/text';

let editedId: string | undefined;

/** While a device's dialog is open, its fields count and not its saved values. */
export function setEditedDevice(id: string | undefined): void {
  editedId = id;
}

export const field = (name: string) => $(`#node-config-input-${name}`);

/** The transports that use each field. */
export const USED_BY: Record<string, string[]> = {
  path: ['serial'],
  baudRate: ['serial', 'rfc2217'],
  framing: ['serial', 'rfc2217'],
  host: ['tcp', 'rfc2217'],
  port: ['tcp', 'rfc2217'],
};

/** The models seen so far that have no TCP port of their own. */
export const modelsWithoutPort = new Set<string>();

type Setting = (name: string) => string;

function validator(
  name: string,
  accepts: (text: string) => boolean,
  isRequired: (setting: Setting) => boolean = () => false,
) {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Node-RED shows the text only with two parameters
  return function (this: EditorNode, value: unknown, _options: unknown): true | string {
    const setting: Setting = (other) => (this.id === editedId ? valueOf(field(other)) : asText(this[other]));
    const text = asText(value).trim();
    if (USED_BY[name]?.includes(setting('transport')) === false || isVariable(text)) return true;
    return (text === '' ? !isRequired(setting) : accepts(text)) || t(`invalid.${name}`);
  };
}

function inRange(name: keyof typeof NUMBER_RANGES, isRequired?: (setting: Setting) => boolean) {
  const accepts = (text: string) => fits(NUMBER_RANGES[name], name === 'maxVolume' ? text.replace(/%$/, '') : text);
  return validator(name, accepts, isRequired);
}

export const validators = {
  path: validator(
    'path',
    () => true,
    () => true,
  ),
  host: validator(
    'host',
    (text) => new RegExp(HOST_PATTERN).test(text) && !addressProblem(text),
    () => true,
  ),
  framing: validator('framing', (text) => new RegExp(FRAMING_PATTERN).test(text)),
  baudRate: validator('baudRate', (text) => fits(NUMBER_RANGES.baudRate, plainBaudRate(text))),
  port: inRange('port', (setting) => modelsWithoutPort.has(setting('model'))),
  maxVolume: inRange('maxVolume'),
  poll: inRange('poll'),
};

/** Blank and variables pass too. */
export function isPercentage(value: unknown): boolean {
  const text = asText(value).trim();
  return text === '' || isVariable(text) || fits(NUMBER_RANGES.maxVolume, text.replace(/%$/, ''));
}

// eslint-disable-next-line @typescript-eslint/no-unused-vars -- Node-RED shows the text only with two parameters
export function validateZones(value: unknown, _options: unknown): true | string {
  const zones = Object.values(isRecord(value) ? value : {}).filter(isRecord);
  return (
    zones.every((zone) => isPercentage(zone.maxVolume) && isPercentage(zone.startVolume)) || t('invalid.zoneSettings')
  );
}
