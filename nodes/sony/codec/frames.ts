/** Only the main room's status fills these in. */
export interface UnitFlags {
  headphones: boolean;
  osd: boolean;
  sleep: boolean;
  autoFunction: boolean;
  /** The channels that are on, from 1. */
  triggers?: number[];
}

export interface Station {
  preset: string | number | null;
  band: string;
  /** MHz for FM, else kHz. */
  frequency: number;
  rds: boolean;
}

export interface ZoneStatus extends Partial<UnitFlags> {
  type: 'status';
  zone: string;
  power: boolean;
  mute: boolean;
  source: string;
  videoSource: string | null;
}

export interface VolumeStatus {
  type: 'volume';
  zone: string;
  /** Null at minus infinity, and where the unit has no valid level. */
  db: number | null;
  minusInfinity: boolean;
}

export interface TunerStatus extends Station {
  type: 'tuner';
  tuned: boolean;
  mono: boolean;
  scanning: 'up' | 'down' | null;
}

export type RefusalType = 'nack' | 'noExecutable' | 'noFunction';

export type SonyFrame =
  | { type: 'ack' }
  | { type: 'nack' }
  | { type: 'noExecutable' | 'noFunction'; category: string }
  | ZoneStatus
  | VolumeStatus
  | { type: 'soundField'; surround: string; soundFieldLock: boolean }
  | TunerStatus
  | ({ type: 'presetData' } & Station)
  | { type: 'presetName'; preset: Station['preset']; name: string }
  | { type: 'unknown'; product: number; opcode: number; data: string };

export type FrameOf<T extends SonyFrame['type']> = Extract<SonyFrame, { type: T }>;
