import { hex, ScriptedRig } from './rig';

/** A frame that follows a write this soon is taken as its answer. */
const ANSWER_MS = 1000;

/**
 * Plays the unit of a bug report, as "Copy report" gives it. Each write gets the answers that it got in the report,
 * in turn, and what the unit said unasked comes at its own time. The rig then takes commands as any other does.
 */
export async function replay({ settings, frames }) {
  const answers = new Map();
  const unasked = [];
  let write;
  for (const frame of frames.filter((each) => each.hex && !each.length)) {
    if (frame.direction === 'out') {
      write = { at: frame.at, replies: [] };
      const key = hex(frame.hex).toString('hex');
      answers.set(key, [...(answers.get(key) ?? []), write.replies]);
    } else if (frame.at - write?.at < ANSWER_MS) write.replies.push(hex(frame.hex));
    else unasked.push(frame);
  }
  const answer = (bytes) => {
    const recorded = answers.get(bytes.toString('hex')) ?? [];
    return recorded.length > 1 ? recorded.shift() : recorded[0];
  };
  const { model, name, maxVolume, poll, sourceNames, unsafe, options } = settings;
  const rig = new ScriptedRig(model, { name, maxVolume, poll, sourceNames, unsafe, options }, answer);
  for (const { at, hex: bytes } of unasked) {
    await rig.tick(Math.max(0, at - rig.clock.now()));
    await rig.push(hex(bytes));
  }
  await rig.tick(ANSWER_MS);
  return rig;
}
