import { toHex } from '../../src/core/input/values';
import { hex, ScriptedRig } from '../support/rig';

/** Appends the sum of the bytes. */
export function sealed(text, name = undefined) {
  const bytes = [...hex(text), ...(name === undefined ? [] : [...Buffer.from(name, 'latin1'), 0])];
  return Buffer.from([...bytes, bytes.reduce((sum, byte) => sum + byte) % 256]);
}

/** `short` is 1 for busy and 2 for refused. */
export const ack = (command, short = 0) => Buffer.from([1, (command.at(-1) - short + 256) % 256]);

/** Each model switched on, with the tuner playing. */
const STATUS = {
  'ta-k1av': {
    '01 03 C4 64 02 2E': sealed('01 06 C4 64 82 92 00 00'),
    '01 03 C4 43 02 0D': sealed('01 04 C4 43 14 0A'),
  },
  'ta-k8': {
    '01 03 C4 64 02 2E': sealed('01 0A C4 64 8F 40', 'TUNER'),
    '01 03 C4 43 02 0D': sealed('01 05 C4 43 14 0A 0A 0A'),
    '01 03 C4 5B 02 25': sealed('01 06 C4 5B', 'PCM'),
  },
  'ta-e-series': { '01 03 C4 64 02 2E': sealed('01 05 C4 64 02 22 84') },
};

/** A unit that answers status requests from a fixed state, and everything else with `rig.reply`. */
export async function scripted(model, settings = {}) {
  const rig = new ScriptedRig(model, settings);
  rig.reply = (command) => ack(command);
  rig.answer = (command) => {
    const status = STATUS[model][toHex(command)];
    return status ? [ack(command), status] : rig.reply(command);
  };
  await rig.tick(100);
  rig.writes.length = rig.frames.length = 0;
  return rig;
}

export const gapsOf = (writes) => writes.slice(1).map(({ at }, index) => at - writes[index].at);
