// The public shapes of messages. The package's type declarations are made from this file, so it imports nothing.

export type HifiErrorCode =
  | 'HIFI_BAD_VALUE'
  | 'HIFI_UNSUPPORTED'
  | 'HIFI_REFUSED'
  | 'HIFI_TIMEOUT'
  | 'HIFI_OFFLINE'
  | 'HIFI_QUEUE_FULL'
  | 'HIFI_CONFIG'
  | 'HIFI_CLOSED';

export type ConnectionStatus = 'connecting' | 'online' | 'silent' | 'offline';
export type Playback = 'playing' | 'paused' | 'stopped';

export type SwitchInput = boolean | 0 | 1 | 'on' | 'off' | 'standby' | 'toggle' | 'get';
export type MuteInput = SwitchInput | 'mute' | 'unmute';
/** Text is a level like "40%" or "-30 dB", a change like "+5", or up, down, stop or get. */
export type VolumeInput =
  | number
  | string
  | { step: number | string }
  | { level: number | string; fade?: number }
  | { ramp: 'up' | 'down'; rate?: number }
  | { limit: number | string | null };
/** Text is a preset like "A2", a frequency like "FM 101.1", or next, previous or get. */
export type PresetInput = number | string | { band: string; frequency: number } | { store: number | string };
export type PlaybackInput = 'play' | 'pause' | 'toggle' | 'stop' | 'next' | 'previous' | 'forward' | 'rewind' | 'get';
/** A value, a mode's id or label, or up, down, toggle or get. */
export type SoundInput = number | string | boolean;
export type SoundInputs = { [Setting in keyof SoundDescription]?: SoundInput };
export type SceneInput =
  | ({ power?: boolean; source?: string; volume?: VolumeInput; mute?: boolean; preset?: PresetInput } & SoundInputs)
  | 'save'
  | 'restore'
  | 'get';

/** What comes out of an action node. */
export interface ActionMessage<Payload = unknown> {
  payload: Payload | null;
  hifi: {
    device: string;
    model: string;
    zone?: string;
    tuner?: string;
    confirmed: boolean;
    limited?: boolean;
    superseded?: boolean;
    /** For several zones. The payload then has a value for each. */
    zones?: string[];
    /** What `save` could not learn, or `restore` could not bring back. */
    missing?: string[];
    /** The name of a source or a surround mode. */
    label?: string;
    /** For a page of a list: the length of the whole list. */
    total?: number;
  };
}

/** What a Catch node gives. */
export interface ErrorMessage {
  error: { code: HifiErrorCode; message: string };
}

/** What `hifi-status` gives in the mode `changes`. */
export interface ChangeMessage<Value = unknown> {
  topic: string;
  payload: Value;
  hifi: {
    device: string;
    model: string;
    zone?: string;
    tuner?: string;
    property: string;
    value: Value;
    previous?: Value;
    /** The name of a source or a surround mode. */
    label?: string;
    initial: boolean;
    commanded: boolean;
  };
}

/** What `hifi-status` gives in the mode `frames`. */
export interface FrameMessage {
  topic: string;
  payload: { type: string; [field: string]: unknown };
  hifi: { device: string; model: string; raw: Uint8Array };
}

/** The value of the property `key`. */
export interface KeyEvent {
  key: string;
  subzone?: string;
  age?: number;
  long?: boolean;
  released?: boolean;
}

/** A value that is not known is absent, and one that has stopped applying is null. Families add their own. */
type Known<Values> = { [Name in keyof Values]?: Values[Name] | null } & { [property: string]: unknown };

export type ZoneState = Known<{
  power: boolean;
  mute: boolean;
  /** Percent. */
  volume: number;
  volumeNative: number;
  /** Percent. */
  limit: number;
  source: string;
  bass: number;
  treble: number;
  balance: number;
  playback: Playback;
  title: string;
  artist: string;
  album: string;
  artwork: string;
  track: number;
  /** Seconds. */
  position: number;
  duration: number;
  surround: string;
  toneBypass: boolean;
  loudness: boolean;
}>;

export type TunerState = Known<{
  band: string;
  /** MHz for FM, else kHz. */
  frequency: number;
  preset: number | string;
  radioText: string;
  /** Percent. */
  signal: number;
}>;

export type DeviceState = TunerState &
  Known<{
    display: string[];
    indicators: string[];
    recordSource: string;
    speakers: string[];
    sampleRate: number;
    dimmer: number;
  }> & {
    connection: ConnectionStatus;
    zones: Record<string, ZoneState>;
    tuners?: Record<string, TunerState>;
  };

/** Signed, with 0 flat or centred. */
export type SoundRange = {
  min: number;
  max: number;
  step: number;
};

/** The settings that `hifi-sound` can change in a zone. */
export type SoundDescription = {
  bass?: SoundRange;
  treble?: SoundRange;
  balance?: SoundRange;
  surround?: { modes: { id: string; label: string }[] };
  toneBypass?: Record<string, never>;
  loudness?: Record<string, never>;
};

export interface ZoneDescription {
  id: string;
  name: string;
  controls: ('power' | 'mute' | 'volume' | 'source' | 'preset' | 'playback' | 'scene' | 'sound')[];
  hidden?: boolean;
  sound?: SoundDescription;
  volume?: { min: number; max: number; step: number; unit: 'native' | 'dB' };
  sources: { id: string; label: string; hidden?: boolean }[];
}

export interface CommandDescription<Schema = object> {
  id: string;
  label: string;
  group: string;
  zones?: string[];
  tuners?: string[];
  /** A JSON Schema. */
  value?: Schema;
  unsafe: boolean;
}

/** What `hifi-status` gives for `describe`. */
export interface Description<Schema = object> {
  model: string;
  brand: string;
  name: string;
  tuners?: { id: string; label: string }[];
  zones: ZoneDescription[];
  commands: CommandDescription<Schema>[];
}
