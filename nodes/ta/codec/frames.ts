import type { AckResult } from './codes';

export interface Ack {
  type: 'ack';
  result: AckResult;
  /** That of the command which it answers. */
  checksum: number;
}

/** Status 1. Each model has some of the optional fields. */
export interface MainStatus {
  type: 'status';
  power: boolean;
  speakers: string[];
  loudness: boolean;
  toneBypass: boolean;
  standby?: boolean;
  protection?: boolean;
  source?: string;
  recordSource?: string;
  sourceCode?: number;
  sourceName?: string;
  headphones?: boolean;
  onDelay?: boolean;
  preOutputs?: string[];
  stereoMode?: boolean;
  multiRoom?: boolean;
  statusByte3?: number;
  statusByte4?: number;
}

export type Status =
  MainStatus | { type: 'volumes'; volumes: Record<string, number> } | { type: 'format'; decodingFormat: string };

export type TaFrame = Ack | Status | { type: 'unknown'; code: number; data: string };
