import { ScriptedRig } from '../support/rig';

/** Frames a payload, apart from the code under test. */
export function packet(text) {
  const payload = Buffer.from(text);
  const header = Buffer.from(`18961820${'00'.repeat(16)}`, 'hex');
  header.writeUInt32LE(payload.length, 4);
  header.writeUInt32LE(
    payload.reduce((sum, byte) => sum + byte, 0),
    8,
  );
  return Buffer.concat([header, payload]);
}

export const inHex = (text) => Buffer.from(text).toString('hex').toUpperCase();
export const payloadOf = (bytes) => bytes.subarray(20).toString();
export const sent = (rig, all = false) => rig.take(all).map(payloadOf);

const AT_REST = {
  'MCU+PINFGET':
    'AXX+PLY+INF{"mode":"10","status":"play","vol":"20","mute":"0","totlen":"60000","iuri":"cover-1.jpg"}&',
  'MCU+MEA+GET': `AXX+MEA+DAT{"title":"${inHex('Largo')}","artist":"${inHex('Dvořák')}"}&`,
  'MCU+PAS+EQGet&': ['MCU+PAS+EQ:bass:05&', 'MCU+PAS+EQ:treble:05&'],
  'MCU+DEV+GET': 'AXX+DEV+INFWSA50_0000;release;Den;486F6D65;-40;0;0&',
  'MCU+VOL+GET': 'AXX+VOL+020',
};

/** A unit that has been read once. `rig.replies` maps each payload to its answers, and can be changed. */
export async function scripted(replies = {}, settings = {}, model = 'arylic-sa50') {
  const table = { ...AT_REST, ...replies };
  const answer = (bytes) => [table[payloadOf(bytes)] ?? []].flat().map((text) => packet(`${text}\n`));
  const rig = Object.assign(new ScriptedRig(model, settings, answer), {
    replies: table,
    say: (text) => rig.push(packet(`${text}\n`)),
  });
  await rig.tick(6000);
  rig.atStart = sent(rig, true);
  return rig;
}
