// All that the nodes import of the core. Families import `kit.ts`.

export { type Clock, type Timer } from './clock';
export type { Caller, Result } from './connection/command';
export type { Traffic } from './connection/connection';
export { createDevice } from './controls/create-device';
export { type Operation, perform } from './controls/perform';
export { refresh } from './controls/refresh';
export type { Request } from './controls/request';
export { LISTEN_MS, planSearch, runSearch, type SearchOptions } from './detection/search';
export { type Destination, searchNetwork, SSDP_GROUP } from './detection/ssdp';
export { Catalogue, type Configuration, configure } from './device/catalogue';
export { describe, describeZones } from './device/describe';
export { Device } from './device/device';
export type { MemoryStore } from './device/memory';
export { TUNER_PROPERTIES } from './device/reactions';
export type { Change } from './device/state';
export { Zones } from './device/zones';
export type { Family } from './driver/family';
export { copyOf, type Scope, UNIT } from './driver/state';
export {
  badConfig,
  badValue,
  closed,
  hasCode,
  HifiError,
  messageOf,
  refused,
  show,
  unsupported,
  rejecting,
} from './errors';
export type { Frame } from './framing/framer';
export { UnknownName } from './input/names';
export { conform } from './input/schema';
export { rejectUnsetVariable } from './input/settings';
export { isBlank, isRecord, keyword, loose, parseBoolean, parseDecimal, toHex, unwrap } from './input/values';
export { isPlusInDecibels, VOLUME_UNITS, type VolumeUnit } from './input/volume';
export type { ActionMessage, ChangeMessage, ConnectionStatus, ZoneDescription } from './messages';
export {
  canBeAsked,
  CONTROLS,
  hasControl,
  hasOwnNames,
  isDefinite,
  isReported,
  type Model,
  presetNames,
  type Properties,
  type VolumeScale,
  type ZoneSpec,
} from './model/model';
export { fromPercent, nearestLevel } from './model/scale';
export { isSameAddress, type Settings, transportsOf } from './model/settings';
export { SOUND_SETTINGS } from './model/sound';
export { SimulatedUnit } from './simulation/simulated-unit';
export { realPath } from './transport/serial';
export { loadSerialPort } from './transport/serialport-library';
