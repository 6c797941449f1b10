import type { Model, Options } from './model';

export const TRANSPORTS = ['serial', 'tcp', 'rfc2217', 'simulator'] as const;
export type TransportKind = (typeof TRANSPORTS)[number];

/** The owner's settings for one zone. Levels are in percent. */
export interface ZoneSettings {
  name?: string;
  maxVolume?: number;
  startVolume?: number;
  hidden?: boolean;
}

/** A device's settings, checked, with the model's defaults filled in. */
export interface Settings {
  name: string;
  model: string;
  transport: TransportKind;
  path: string;
  baudRate: number;
  framing: string;
  host: string;
  port: number;
  maxVolume: number;
  /** Why the ceiling that the owner meant is not known. While it is set, nothing may raise a level. */
  ceilingProblem?: string;
  /** Seconds; 0 is never. */
  poll: number;
  sourceNames: ReadonlyMap<string, string>;
  /** By zone id. */
  zoneSettings: ReadonlyMap<string, ZoneSettings>;
  hiddenSources: ReadonlySet<string>;
  unsafe: boolean;
  /** Only those that the owner set. */
  options: Options;
}

export function transportsOf(model: Model): TransportKind[] {
  return model.line ? [...TRANSPORTS] : ['tcp', 'simulator'];
}

const plainHost = (host: string) => host.toLowerCase().replace(/^(localhost|::1)$/, '127.0.0.1');

/** Whether two devices connect to one host and port. Names are not looked up. */
export function isSameAddress(a: Settings, b: Settings): boolean {
  return a.host !== '' && a.port === b.port && plainHost(a.host) === plainHost(b.host);
}
