import type { Values } from '../../../../src/core/kit';
import type { Reading } from './display/reading';

/** A message with its framing and escapes taken off. */
export interface Packet {
  unitId: number;
  type: number;
  data: Buffer;
}

export type DisplayFrame = { type: 'display' } & Reading;

export type HexFrame =
  | DisplayFrame
  | { type: 'indicators'; indicators: string[] }
  | { type: 'radioText'; block: number; text: string }
  | { type: 'radioTextEnd' }
  | { type: 'triggers'; data: string }
  | { type: 'ipodText'; line: number; text: string }
  | ({ type: 'command'; messageType: number; key: number } & Values)
  | { type: 'otherUnit'; unitId: number; model?: string; messageType: number; data: string }
  | { type: 'unknown'; messageType: number; data: string };
