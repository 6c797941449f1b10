import { toHex } from '../../src/core/input/values';
import { hex, ScriptedRig } from '../support/rig';

export const ACK = 'B1 00 00';

/**
 * A controller that answers each packet from `replies`, by its hex, and otherwise with an ACK.
 * An enquiry that is not in `replies` is refused, so that nothing is known but what a test supplies.
 */
export async function scripted(replies = {}, settings = {}) {
  const rig = new ScriptedRig('bw-casa', settings, (bytes) => {
    const isEnquiry = [6, 9, 11].includes(bytes[1]) && bytes[2] >= 0x80;
    return [replies[toHex(bytes)] ?? (isEnquiry ? '71 00 04' : ACK)].flat().map(hex);
  });
  await rig.tick(100);
  return rig;
}

/** The writes since the last call, without the idle check and the enquiries that follow keys. */
export function commandsSent(rig) {
  rig.writes = rig.writes.filter(({ label }) => !label.startsWith('reading zone'));
  return rig.takeHex();
}

export const keyEvents = (rig) => rig.changes.filter(({ property }) => property === 'key');
