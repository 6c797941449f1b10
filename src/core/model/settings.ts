import type { Model, Options } from './model';

export const TRANSPORTS = ['serial', 'tcp', 'rfc2217', 'simulator'] as const;
export type TransportKind = (typeof TRANSPORTS)[number];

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
  /** Seconds; 0 is never. */
  poll: number;
  sourceNames: ReadonlyMap<string, string>;
  unsafe: boolean;
  /** Only those that the owner set. */
  options: Options;
}

export function transportsOf(model: Model): TransportKind[] {
  return model.line ? [...TRANSPORTS] : ['tcp', 'simulator'];
}
