import type { Link, PreampField } from './codes';
import type { KeyEvent } from './keys';
import type { Chip } from './tda7318';

export type Preamp = { source?: string } & Partial<Record<Exclude<PreampField, 'source'>, number>>;

export interface Alarm {
  /** Like `07:30`. */
  onTime: string;
  offTime: string;
  source: string;
  onEnabled: boolean;
  offEnabled: boolean;
  showClock: boolean;
}

export interface SourceConfig {
  source: string;
  /** Which piece of equipment on the network feeds the input. */
  globalId: number;
  /** Its type in the controller's database, or 0 if another controller operates it. */
  casaId: number;
}

/** Lists of zone ids. */
export interface Linkage {
  link: Link;
  peek: string[];
  cut: string[];
}

/** Both directions use the same packets. */
export type CasaFrame =
  | { type: 'ack'; version?: string; sourceVersion?: string }
  | { type: 'error'; code: number; meaning: string; detail?: string }
  | { type: 'ping' }
  | ({ type: 'linkage' } & Linkage)
  | ({ type: 'key'; zone: string } & KeyEvent)
  | { type: 'display'; zone: string; text: string; flashing: number[] }
  | { type: 'hardware'; chips: Chip[] }
  | ({ type: 'preamp'; zone: string } & Preamp)
  | { type: 'preampEnquiry'; zone: string; fields: PreampField[] }
  | ({ type: 'sourceConfig' } & SourceConfig)
  | { type: 'sourceConfigEnquiry'; source: string }
  | { type: 'time'; time: string }
  | ({ type: 'alarm'; zone: string } & Alarm)
  | { type: 'alarmEnquiry'; zone: string }
  | { type: 'unknown'; packetType: number; data: string };

export type FrameOf<T extends CasaFrame['type']> = Extract<CasaFrame, { type: T }>;
