import type { Clock, PanelState } from '../../../../src/core/kit';
import type { HexModel, Layout, Quirk } from '../models/model';
import type { Row } from '../models/rows';

/** How long the display keeps a passing item, such as a level or another zone. */
export const PASSING_MS = 3000;

/** What a machine has of the simulator around it. */
export interface Chassis {
  readonly model: HexModel;
  readonly clock: Clock;
  has(quirk: Quirk): boolean;
  send(type: number, data: Iterable<number>): void;
  /** The whole unit has come out of standby, and is deaf for a while. */
  woke(): void;
}

/** One kind of unit, behind the framing and the timing. */
export interface Machine {
  press(row: Row): void;
  panel(zone: string, change: PanelState): void;
  read(zone: string): PanelState;
}

export function flagBytes({ flags, names }: Layout, lit: readonly (string | false)[]): number[] {
  return Array.from({ length: flags }, (_, index) =>
    Object.entries(names[index + 1] ?? {}).reduce(
      (byte, [bit, name]) => (lit.includes(name) ? byte | (1 << Number(bit)) : byte),
      0,
    ),
  );
}

/** Text in a field of the display. Undefined is a field with no power. */
export function field(text: string | undefined, width: number): Buffer {
  return text === undefined ? Buffer.alloc(width) : Buffer.from(text.slice(0, width).padEnd(width), 'latin1');
}

/** The new position of a switch after one of its `On`, `Off` and `Toggle` keys. */
export function switched(command: string, position: boolean): boolean {
  return command.endsWith('Toggle') ? !position : command.endsWith('On');
}

export function directionOf(command: string): 1 | -1 {
  return command.endsWith('Down') ? -1 : 1;
}

/** What a key shows that has no other effect in the simulator. */
export function captionOf(command: string): string {
  return command
    .replace(/Toggle$|Select$/, '')
    .replace(/[A-Z]/g, ' $&')
    .toUpperCase();
}
