import { type CommandCall, Expectation, type Scope } from '../../../../src/core/kit';
import { MAIN } from '../models/model';
import type { HexContext } from './context';
import type { Feedback } from './feedback';

/** The property that a command sets, and to what. Without a value, that is the command's own. */
const SETS: Readonly<Record<string, readonly [property: string, value?: unknown]>> = {
  powerOn: ['power', true],
  powerOff: ['power', false],
  allZonesOff: ['power', false],
  muteOn: ['mute', true],
  muteOff: ['mute', false],
  volume: ['volumeNative'],
  source: ['source'],
  surround: ['surround'],
  recordSource: ['recordSource'],
  band: ['band'],
  play: ['playback', 'playing'],
  pause: ['playback', 'paused'],
  stop: ['playback', 'stopped'],
};

/** The property that a toggle or a step must move. */
const MOVES: Readonly<Record<string, string>> = {
  powerToggle: 'power',
  muteToggle: 'mute',
  volumeUp: 'volumeNative',
  volumeDown: 'volumeNative',
};

/**
 * Call before a command is sent. The test that it gives holds once the display has shown the command's result.
 * Frames also come for other reasons, so a frame alone confirms nothing.
 */
export function expectEffect(
  { model, state }: HexContext,
  feedback: Feedback,
  { command, zone, tuner, value }: CommandCall,
): () => boolean {
  const [property = MOVES[command.id], wanted = value] = SETS[command.id] ?? [];
  const { news, showing = MAIN } = feedback;
  if (property === undefined) return () => feedback.news > news;

  const zones = zone === undefined ? [MAIN, showing] : [zone];
  const scopes: Scope[] = property in model.properties ? [{ tuner }] : zones.map((id) => ({ zone: id }));
  const effect = command.id in SETS ? { to: wanted } : 'changes';
  const expectations = scopes.map((scope) => new Expectation(state, scope, property, effect));
  return () => expectations.some(({ isMet }) => isMet);
}
