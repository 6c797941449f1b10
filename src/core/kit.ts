// All that a family imports of the core.

export { type Clock, inputDeadline, type Timer } from './clock';
export type { Detection, Heard, Identity, Probe } from './driver/detection';
export type { Ceiling, CommandCall, Driver, DriverContext, Query, Target } from './driver/driver';
export { Echoes } from './driver/echoes';
export { type Effect, Expectation } from './driver/expectation';
export type { AnyModelEntry, Family, ModelEntry } from './driver/family';
export { type ExchangeOptions, type Line, MORE, type Timings } from './driver/line';
export {
  AWAIT_REPORT,
  CONFIRMED,
  KEPT_BACK,
  later,
  NO_REPORT,
  type Outcome,
  POWER_REPORT_MS,
  replied,
  REPORT_MS,
  UNCONFIRMED,
} from './driver/outcome';
export { answered, readBack, readBackLater } from './driver/read-back';
export { isSame, type Scope, type State, UNIT, type Values } from './driver/state';
export { badValue, hasCode, HifiError, offline, orElse, refused, show, timedOut, unsupported } from './errors';
export { ByteStore } from './framing/byte-store';
export { byteSum } from './framing/byte-sum';
export type { Framer, FrameSink } from './framing/framer';
export { LineFramer } from './framing/line-framer';
export { type Scan, ScanFramer } from './framing/scan-framer';
export { findByName } from './input/names';
export { parsePreset } from './input/preset';
export { ifKnown, isBlank, isRecord, loose, toHex, twoDigits } from './input/values';
export type { SoundDescription } from './messages';
export { group, switchCommand } from './model/commands';
export { following } from './model/following';
export {
  type Access,
  type BandSpec,
  type CommandSpec,
  type Model,
  type Options,
  type OptionSpec,
  PLAYBACK_ACTIONS,
  type PlaybackAction,
  type PresetRequest,
  type PresetSpec,
  type Properties,
  type SourceSpec,
  titleOf,
  type VolumeScale,
  type ZoneSpec,
} from './model/model';
export { ceilingLevel, clamp, nearestLevel } from './model/scale';
export type { Schema } from './model/schema';
export type { Settings } from './model/settings';
export type { SoundSetting, SoundValue } from './model/sound';
export type { PanelState, Simulator, SimulatorHost } from './simulation/simulator';
export { TelnetFilter } from './transport/telnet';
