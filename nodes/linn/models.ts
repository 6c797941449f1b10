import type { Access, Model } from '../../src/core/kit';
import { DEFAULT_BAUD_RATE, HALF_STEP, INPUTS, MAX_BALANCE, MAX_VOLUME, sourceOf, ZONE } from './codec/codes';
import { buildCommands } from './commands';

const POLLED: Access = { set: true, ask: true };

export function buildKlimaxKontrol(): Model {
  return {
    id: 'linn-klimax-kontrol',
    brand: 'Linn',
    name: 'Klimax Kontrol',
    basis: 'vendor',
    line: { baudRate: DEFAULT_BAUD_RATE, framing: '7E1' },
    cable: "Connect to the unit's RS-232 input. Linn uses 7 data bits with even parity, so set a bridge to 7E1.",
    silenceHint: 'Set a bridge to 7E1, or leave it at 8N1 and turn on the option softwareParity.',
    pollSeconds: 2,
    learnsNames: true,
    zones: [
      {
        id: ZONE.zone,
        name: 'Main',
        // A unit that takes no half steps is sent the whole one below. `slack` keeps that from counting as a knob turn.
        volume: { min: 0, max: MAX_VOLUME, step: HALF_STEP, keyStep: 1, slack: HALF_STEP, unit: 'native' },
        sources: INPUTS.map((input) => ({ id: sourceOf(input), label: `Input ${input}`, aliases: [String(input)] })),
        sound: { balance: { min: -MAX_BALANCE, max: MAX_BALANCE, step: 1 } },
        properties: {
          power: POLLED,
          volume: { ...POLLED, step: true },
          mute: POLLED,
          source: { ...POLLED, step: true },
          balance: { ...POLLED, step: true },
          stereo: POLLED,
          unityGain: { ask: true },
        },
      },
    ],
    properties: { softwareVersion: { ask: true } },
    commands: buildCommands(),
    raw: { format: 'text', example: 'VOL ?' },
    options: {
      softwareParity: {
        type: 'boolean',
        title: 'Software parity',
        description: 'For a bridge or adapter that stays at 8N1: the parity is sent as the eighth bit.',
      },
      destination: {
        type: 'string',
        title: 'Destination',
        pattern: '^(?!.*[$#&@])[ -~]{1,20}$',
        description: "the unit's identifier in a daisy chain: up to 20 characters, without $, #, & or @",
        examples: ['PREAMP'],
      },
    },
  };
}
