import type { CommandSpec, Model, Options, SourceSpec } from '../../../src/core/kit';
import type { Dialect, StatusType } from '../codec/status';

export type Codes = Readonly<Record<string, number>>;

/** One or more rows of a command table. */
export interface TaCommand extends CommandSpec {
  /** One code, or a code for each of its `zones`, or else for each value. */
  code: number | Codes;
  /** The default is the amplifier's. */
  address?: number;
  /**
   * Whether a report of the first of `affects` is what the command asks for. Without it, any change is.
   * `choice` is the value of the command, or its zone if it takes none.
   */
  shows?: (reported: unknown, choice: unknown) => boolean;
  /** What it affects also changes by itself, so a report says nothing about the command. */
  unproven?: boolean;
  /** It asks for this status telegram. */
  asks?: StatusType;
}

export interface TaSource extends SourceSpec {
  code: number;
}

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
