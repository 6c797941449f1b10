import { ScriptedRig } from '../support/rig';

export const MODEL = 'linn-klimax-kontrol';

/** Both replies to a command that went well. */
export const done = (text) => ['!\r\n', `!$${text}$\r\n`];

const bodyOf = (bytes) => /\$(.*)\$/.exec(String(Buffer.from(bytes.map((byte) => byte & 0x7f))))[1];
export const sent = (rig, all = false) => rig.take(all).map(bodyOf);

const AT_REST = {
  'STANDBY ?': done('STANDBY OFF'),
  'VOL ?': done('VOL 40'),
  'MUTE ?': done('MUTE OFF'),
  'LISTEN ?': done('LISTEN 1'),
};

/** A Linn that has been read once and is not polled. `rig.replies` maps commands to lines, and others fail. */
export async function scripted(replies = {}, settings = {}) {
  const table = { ...AT_REST, ...replies };
  const rig = new ScriptedRig(MODEL, { poll: 0, ...settings }, (bytes) => table[bodyOf(bytes)] ?? '!$FAIL 16$\r\n');
  await rig.tick(1000);
  rig.writes.length = 0;
  return Object.assign(rig, { replies: table });
}
