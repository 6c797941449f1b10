import type { Access, Model } from '../../src/core/kit';
import { MAX_VOLUME, PRESET_COUNT, SOURCES } from './codec/codes';
import { buildCommands } from './commands';

export const ZONE = { zone: '1' };

const ASKED: Access = { ask: true };
const PUSHED: Access = { push: true };
const REPORTED: Access = { ask: true, push: true };
const CONTROLLED: Access = { set: true, ...REPORTED };

export function buildSa50(): Model {
  return {
    id: 'arylic-sa50',
    brand: 'Arylic',
    name: 'SA50',
    basis: 'vendor',
    tcpPort: 8899,
    cable: 'Join the unit to your network, by Ethernet or Wi-Fi, and give it a fixed address.',
    silenceHint: 'An SA50 takes one connection from each address, so close any other on this computer.',
    zones: [
      {
        id: ZONE.zone,
        name: 'Main',
        volume: { min: 0, max: MAX_VOLUME, step: 1, unit: 'native' },
        sources: SOURCES.map(({ id, label }) => ({ id, label })),
        presets: { numbers: { min: 1, max: PRESET_COUNT }, step: true, store: true },
        playback: ['play', 'pause', 'toggle', 'stop', 'next', 'previous'],
        properties: {
          volume: CONTROLLED,
          mute: CONTROLLED,
          source: CONTROLLED,
          service: REPORTED,
          bass: { set: true, ask: true },
          treble: { set: true, ask: true },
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
      },
    ],
    properties: {
      preset: { set: true, step: true, push: true },
      deviceName: CONTROLLED,
      accessPoint: ASKED,
      network: ASKED,
      rssi: ASKED,
      internet: PUSHED,
      usbDrive: PUSHED,
      spotify: PUSHED,
      led: { set: true, push: true },
    },
    commands: buildCommands(),
    raw: { format: 'text', example: 'MCU+VOL+GET' },
  };
}
