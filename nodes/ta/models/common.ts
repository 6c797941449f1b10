import type { Model, Options } from '../../../src/core/kit';
import type { Dialect } from '../codec/decode';
import type { TaCommand } from '../commands';

export interface TaModel extends Model {
  variant: 'k1av' | 'k8' | 'eSeries';
  /** The amplifier's address. */
  address: number;
  dialect: Dialect;
  /** Volume keys must keep their distance. */
  pacedSteps: boolean;
  commands: readonly TaCommand[];
}

export const MAIN_ZONE = '1';
export const PUSHED = { ask: true, push: true } as const;

/** What the three models have in common. `usual` is the amplifier's address, unless the owner has set another. */
export function common(usual: number, options: Options) {
  const given = typeof options.address === 'string' ? options.address : undefined;
  return {
    brand: 'T+A',
    basis: 'vendor',
    line: { baudRate: 115200, framing: '8N1' },
    address: given === undefined ? usual : given.length === 2 ? parseInt(given, 16) : Number(given),
    raw: { format: 'hex', example: 'C4 64 02' },
    options: {
      address: {
        type: 'string',
        title: 'Address',
        description: "the amplifier's R-Link address, as two hex digits",
        // Three decimal digits cannot be taken for hex, so a number such as 200 is safe too.
        pattern: '^((0[xX])?[0-9a-fA-F]{2}|1\\d\\d|2[0-4]\\d|25[0-5])$',
        examples: [usual.toString(16).toUpperCase()],
      },
    },
  } as const;
}

export function codeOf({ code, zones }: TaCommand, zone: string | undefined, value: unknown): number | undefined {
  return typeof code === 'number' ? code : code[zones ? (zone ?? MAIN_ZONE) : String(value)];
}
