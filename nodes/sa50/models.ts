import type { Access, Model, Properties, ZoneSpec } from '../../src/core/kit';
import {
  BOARD_SETTINGS,
  DB_PER_TONE_STEP,
  type Input,
  INPUTS,
  MAX_VOLUME,
  MODULE_INPUTS,
  PRESET_COUNT,
  SA50_TONE_RANGE,
} from './codec/codes';
import { buildCommands } from './commands';

export interface ArylicModel extends Model {
  /** `sa50` is held to its own document. The others are asked which amplifier board they have. */
  isSa50: boolean;
}

/** `projects` are the firmware's own names for the product, as far as they are known. */
export const PRODUCTS = [
  { id: 'arylic-up2stream', name: 'Up2Stream', projects: [] },
  { id: 'arylic-a30-plus', name: 'A30+', projects: ['ARYLIC_A30', 'RP0011_WB60_S'] },
  { id: 'arylic-a50-plus', name: 'A50+', projects: ['ARYLIC_A50S'] },
  { id: 'arylic-s10-plus', name: 'S10+', projects: [] },
  { id: 'arylic-s50-pro-plus', name: 'S50 Pro+', projects: ['ARYLIC_S50A', 'RP0016_S50PRO_S'] },
  { id: 'arylic-sa50', name: 'SA50', projects: [] },
] as const;

export const ZONE = { zone: '1' };

/** `older` boards do not know the `RAKOIT:` words, and those of an SA50 are not used. */
export type BoardKind = 'sa50' | 'older' | 'current';

const ASKED: Access = { ask: true };
const PUSHED: Access = { push: true };
const REPORTED: Access = { ask: true, push: true };
const CONTROLLED: Access = { set: true, ...REPORTED };

const MODULE_TONE: Properties = { bass: { set: true, ask: true }, treble: { set: true, ask: true } };
const BOARD_SOUND: Properties = {
  bass: CONTROLLED,
  middle: CONTROLLED,
  treble: CONTROLLED,
  balance: CONTROLLED,
  maxVolume: CONTROLLED,
  fixedVolume: REPORTED,
};

function soundOf(board: BoardKind): ZoneSpec['sound'] {
  const range = ({ min, max }: { min: number; max: number }, step = 1) => ({ min, max, step });
  const tone =
    board === 'sa50' ? range(SA50_TONE_RANGE) : range(BOARD_SETTINGS.bass, board === 'older' ? DB_PER_TONE_STEP : 1);
  return { bass: tone, treble: tone, ...(board === 'current' && { balance: range(BOARD_SETTINGS.balance) }) };
}

export function buildZone(board: BoardKind, inputs: readonly Input[], presetCount = PRESET_COUNT): ZoneSpec {
  return {
    id: ZONE.zone,
    name: 'Main',
    volume: { min: 0, max: MAX_VOLUME, step: 1, unit: 'native' },
    sources: inputs.map(({ id, label }) => ({ id, label })),
    presets: { numbers: { min: 1, max: presetCount }, step: true, store: true },
    playback: ['play', 'pause', 'toggle', 'stop', 'next', 'previous'],
    sound: soundOf(board),
    properties: {
      volume: CONTROLLED,
      mute: CONTROLLED,
      source: CONTROLLED,
      service: REPORTED,
      ...(board === 'current' ? BOARD_SOUND : MODULE_TONE),
      playback: CONTROLLED,
      playMode: CONTROLLED,
      title: REPORTED,
      artist: REPORTED,
      album: REPORTED,
      vendor: REPORTED,
      artwork: REPORTED,
      track: REPORTED,
      trackCount: REPORTED,
      position: REPORTED,
      duration: REPORTED,
    },
  };
}

export function buildModel(id: string, name: string): ArylicModel {
  const isSa50 = id === 'arylic-sa50';
  return {
    id,
    brand: 'Arylic',
    name,
    isSa50,
    basis: 'vendor',
    tcpPort: 8899,
    cable: 'Join the unit to your network, by Ethernet or Wi-Fi, and give it a fixed address.',
    silenceHint: `An ${name} takes one connection from each address, so close any other on this computer.`,
    zones: [isSa50 ? buildZone('sa50', MODULE_INPUTS) : buildZone('current', INPUTS)],
    learnsNames: !isSa50,
    properties: {
      preset: { set: true, step: true, push: true },
      deviceName: CONTROLLED,
      accessPoint: ASKED,
      network: ASKED,
      rssi: ASKED,
      ...(!isSa50 && { project: ASKED, firmware: ASKED }),
      internet: PUSHED,
      usbDrive: PUSHED,
      spotify: PUSHED,
      led: { set: true, push: true },
    },
    commands: buildCommands(isSa50),
    raw: { format: 'text', example: 'MCU+VOL+GET' },
  };
}
