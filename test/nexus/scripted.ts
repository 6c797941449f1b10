import { ScriptedRig, simulate } from '../support/rig';

export const MODEL = 'nexus-c-816';
export const simulated = (settings = {}) => simulate(MODEL, settings);

/** What a unit with nothing special to say would answer: zone 1 on the first iPod, and the rest on the tuner. */
function usual(body) {
  const [, letter, zone] = /^([ZSV])(\d\d)\?$/.exec(body) ?? [];
  if (letter) return `${letter}${zone}${{ Z: '1', S: zone === '01' ? '5' : 'T', V: '60' }[letter]}`;
  if (body === 'ZONES?') return '16';
  if (body.endsWith('FREQ?')) return 'FM105.9';
  if (body.endsWith('PRE?')) return 'PRE00';
  if (/^[SZ]N\d\d\?$/.test(body)) return `Name ${body.slice(0, 4)}`;
  if (body.startsWith('I_GETNUMCATDBREC')) return '184';
  return body === 'I_GETPLYSTAT' ? 'Playing' : 'OK';
}

/**
 * A unit that answers from `rig.replies`: a body's lines, null for silence, or a function that gives either.
 * Its state has been read, and the record of writes and changes is empty.
 */
export async function scripted(replies = {}, settings = {}, { settle = true } = {}) {
  const rig = Object.assign(new ScriptedRig(MODEL, settings), { replies });
  rig.answer = (bytes) => {
    const body = String(bytes).slice(0, -1);
    const given = body in replies ? replies[body] : usual(body);
    const lines = typeof given === 'function' ? given() : given;
    return lines === null ? undefined : `${[lines].flat().join('\r')}\r`;
  };
  if (!settle) return rig;
  await rig.tick(5000);
  rig.writes.length = rig.changes.length = 0;
  return rig;
}

/** The bodies written since the last call, without the reading of the whole state unless `all` is set. */
export const sent = (rig, all = false) => rig.takeText(all).map((text) => text.replace(/\r$/, ''));

export const keysOf = (rig) => rig.changes.filter(({ event }) => event).map(({ zone, value }) => [zone, value.key]);

/** Gives its answers in turn, and then the last one for ever. */
export const inTurn =
  (...answers) =>
  () =>
    answers.length > 1 ? answers.shift() : answers[0];
