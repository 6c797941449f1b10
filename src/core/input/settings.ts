import { badConfig, show } from '../errors';
import { canBeAsked, type Model, type Options, titleOf } from '../model/model';
import type { Schema } from '../model/schema';
import { type Settings, type TransportKind, TRANSPORTS, transportsOf, type ZoneSettings } from '../model/settings';
import { conform } from './schema';
import { addressProblem, FRAMING_PATTERN, HOST_PATTERN, NUMBER_RANGES, plainBaudRate } from './setting-forms';
import { isBlank, isRecord, loose, unwrap } from './values';

const SCHEMAS = {
  ...NUMBER_RANGES,
  transport: { enum: TRANSPORTS },
  path: { type: 'string', pattern: '^[^\\0]+$', description: 'a port name', examples: ['/dev/ttyUSB0'] },
  framing: {
    type: 'string',
    pattern: FRAMING_PATTERN,
    description: 'data bits, parity and stop bits',
    examples: ['8N1'],
  },
  host: {
    type: 'string',
    pattern: HOST_PATTERN,
    description: 'a host name or an IP address, with no port',
    examples: ['amplifier.local'],
  },
  sourceNames: { type: 'object' },
  zoneSettings: { type: 'object' },
  unsafe: { type: 'boolean' },
  options: { type: 'object' },
} satisfies Record<string, Schema>;

export type Saved = Readonly<Record<string, unknown>>;

/** Checks a saved config node against its model. It throws `HIFI_CONFIG`, naming the field. */
export function readSettings(model: Model, options: Options, saved: Saved): Settings {
  const name = typeof saved.name === 'string' || typeof saved.name === 'number' ? String(saved.name).trim() : '';
  return {
    name: name || model.id,
    model: model.id,
    ...readConnection(model, saved),
    maxVolume: read({ maxVolume: withoutPercent(saved.maxVolume) }, 'maxVolume', 100),
    poll: canBeAsked(model) ? read(saved, 'poll', model.pollSeconds ?? 0) : 0,
    sourceNames: readSourceNames(read(saved, 'sourceNames', {})),
    zoneSettings: readZoneSettings(read(saved, 'zoneSettings', {})),
    hiddenSources: readHiddenSources(saved.hiddenSources),
    unsafe: read(saved, 'unsafe', false),
    options,
  };
}

/** Fields of other transports are not read, so a leftover one does no harm. */
function readConnection(model: Model, saved: Saved) {
  const transport = read<TransportKind>(saved, 'transport', model.line ? 'serial' : 'tcp');
  if (!transportsOf(model).includes(transport)) {
    throw badConfig(
      `The device setting "transport" must be tcp or simulator: the ${titleOf(model)} has no serial port.`,
    );
  }
  const { baudRate, framing } = model.line ?? { baudRate: 0, framing: '' };
  const setsLine = transport === 'serial' || transport === 'rfc2217';
  const isNetwork = transport === 'tcp' || transport === 'rfc2217';
  return {
    transport,
    path: transport === 'serial' ? read<string>(saved, 'path') : '',
    baudRate: setsLine ? readBaudRate(saved, baudRate) : baudRate,
    framing: setsLine ? read(saved, 'framing', framing).replace(/\W/g, '').toUpperCase() : framing,
    host: isNetwork ? readHost(saved) : '',
    port: isNetwork ? read(saved, 'port', model.tcpPort) : (model.tcpPort ?? 0),
  };
}

function readBaudRate({ baudRate }: Saved, fallback: number): number {
  return read({ baudRate: typeof baudRate === 'string' ? plainBaudRate(baudRate) : baudRate }, 'baudRate', fallback);
}

function readHost(saved: Saved): string {
  const { host } = saved;
  const problem = (typeof host === 'string' || typeof host === 'number') && addressProblem(String(host).trim());
  if (problem) throw badConfig(`The device setting "host" is ${show(host)}. ${problem}`);
  return read<string>(saved, 'host').replace(/^\[(.*)\]$/, '$1');
}

function read<T>(saved: Saved, field: keyof typeof SCHEMAS, fallback?: T): T {
  const value = saved[field];
  if (!isBlank(value)) return check(field, SCHEMAS[field], value) as T;
  if (fallback !== undefined) return fallback;
  throw badConfig(`The device setting "${field}" is blank. Open the device and fill it in.`);
}

function check(field: string, schema: Schema, value: unknown): unknown {
  rejectUnsetVariable(field, value);
  return conform(schema, typeof value === 'string' ? value.trim() : value, `The device setting "${field}"`, badConfig);
}

/** Node-RED passes an unset variable on as its own text. */
export function rejectUnsetVariable(field: string, value: unknown): void {
  if (typeof value === 'string' && /^\$\{[^}]*\}$/.test(value.trim())) {
    throw badConfig(`The setting "${field}" is ${value.trim()}, but that environment variable is not set.`);
  }
}

/** Another model's options are left alone, so that the model can be swapped. */
export function readOptions(model: Model, device: Saved): Options {
  const saved = read<Saved>(device, 'options', {});
  const given = Object.entries(model.options ?? {}).filter(([name]) => !isBlank(saved[name]));
  return Object.fromEntries(given.map(([name, schema]) => [name, check(`options.${name}`, schema, saved[name])]));
}

const TEXT: Schema = { type: 'string' };

function readSourceNames(saved: unknown): Map<string, string> {
  const names = unwrap(saved);
  const given = Object.entries(isRecord(names) ? names : {}).filter(([, name]) => !isBlank(name));
  return new Map(given.map(([id, name]) => [id, check(`sourceNames.${id}`, TEXT, name) as string]));
}

const ZONE_SCHEMAS: Record<keyof ZoneSettings, Schema> = {
  name: TEXT,
  maxVolume: NUMBER_RANGES.maxVolume,
  startVolume: NUMBER_RANGES.maxVolume,
  hidden: { type: 'boolean' },
};

/** Zones that the model lacks are kept but never used, so that the model can be swapped. */
function readZoneSettings(saved: Saved): Map<string, ZoneSettings> {
  const readZone = (id: string, value: unknown) => {
    const zone = check(`zoneSettings.${id}`, SCHEMAS.zoneSettings, value) as Saved;
    const other = Object.keys(zone).find((name) => !(name in ZONE_SCHEMAS));
    // A misspelt ceiling would be no ceiling.
    if (other !== undefined) {
      const fields = Object.keys(ZONE_SCHEMAS).join(', ');
      throw badConfig(`The device setting "zoneSettings.${id}" has no field ${show(other)}. Use: ${fields}.`);
    }
    const given = Object.entries(ZONE_SCHEMAS).filter(([name]) => !isBlank(zone[name]));
    const readField = (name: string, schema: Schema) =>
      check(`zoneSettings.${id}.${name}`, schema, schema === TEXT ? zone[name] : withoutPercent(zone[name]));
    return Object.fromEntries(given.map(([name, schema]) => [name, readField(name, schema)]));
  };
  const zones = Object.entries(saved).filter(([, zone]) => !isBlank(zone));
  return new Map(zones.map(([id, zone]) => [id, readZone(id, zone)]));
}

function readHiddenSources(saved: unknown): Set<string> {
  if (isBlank(saved)) return new Set();
  rejectUnsetVariable('hiddenSources', saved);
  const list = typeof saved === 'string' && !saved.trimStart().startsWith('[') ? saved.split(',') : saved;
  return new Set((check('hiddenSources', { type: 'array', items: TEXT }, list) as string[]).map(loose));
}

function withoutPercent(value: unknown): unknown {
  return typeof value === 'string' ? value.replace(/(?<=\d)\s*%\s*$/, '') : value;
}
