import type { SearchResult } from '../core/detection/search';
import type { Snapshot } from '../core/device/state';
import type { ConnectionStatus, Description, ZoneDescription } from '../core/messages';
import type { LineSettings, OptionSpec, PlaybackAction, PresetSpec, TunerSpec } from '../core/model/model';
import type { Schema } from '../core/model/schema';
import type { TransportKind } from '../core/model/settings';

// What the admin routes give the editor. Types only, so that the browser's code can share them.

export interface BrandInfo {
  family: string;
  brand: string;
  models: { id: string; name: string; editions?: readonly string[] }[];
  /** Those that any of its models has. */
  transports: TransportKind[];
  hasOwnPort: boolean;
  /** Its units can be searched for on a network. */
  canDiscover: boolean;
}

export interface ZoneInfo extends ZoneDescription {
  properties: string[];
  /** Those of power, mute, source and volume that can be brought to a definite value. */
  definite: string[];
  presets?: PresetSpec;
  playback?: readonly PlaybackAction[];
}

export interface ModelInfo extends Description<Schema> {
  family: string;
  zones: ZoneInfo[];
  properties: string[];
  basis: 'vendor' | 'field';
  cable: string;
  transports: TransportKind[];
  line?: LineSettings;
  tcpPort?: number;
  pollSeconds?: number;
  options: Record<string, OptionSpec>;
  canBeAsked: boolean;
  /** The zones are players, known by name alone. */
  namedZones: boolean;
  /** No player is known yet. */
  zonesUnknown: boolean;
}

export interface PortInfo {
  path: string;
  maker?: string;
}

export interface TestResult {
  verdict: 'answered' | 'silent' | 'garbage' | 'closed' | 'taken';
  /** What the unit said, or the likely cause and the fix. */
  detail: string;
}

export type DetectResult = SearchResult;

export interface DetectProgress {
  step: number;
  steps: number;
  /** It waits for a key press on the unit. */
  listens: boolean;
  baudRate?: number;
  port?: number;
}

export interface NetworkUnit {
  host: string;
  /** Left out where several fit. */
  model?: string;
  said: string;
}

export interface LiveZone extends ZoneInfo {
  /** The highest volume that a command can set now, in percent. */
  ceiling: number;
  /** Of several tuners, the one that the zone is hearing. */
  tuner?: string;
}

export interface LiveDevice {
  id: string;
  name: string;
  title: string;
  status: ConnectionStatus;
  problem?: string;
  zones: LiveZone[];
  tuners?: readonly TunerSpec[];
  state?: Snapshot;
  simulator?: { unplugged: boolean; hasKeypad: boolean };
}

export interface TrafficLine {
  serial: number;
  /** Milliseconds since 1970. */
  time: number;
  direction: 'in' | 'out' | 'dropped';
  hex: string;
  /** Set where only the start of the bytes is kept. */
  length?: number;
  meaning: string;
  /** The meaning in a few words. */
  summary: string;
  /** A frame's type, and then its fields. */
  fields: string[];
  /** A poll or an idle check, or an answer to one that changed nothing. */
  idle: boolean;
}
