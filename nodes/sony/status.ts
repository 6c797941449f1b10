import { type Query, type State, UNIT } from '../../src/core/kit';
import { parseSlot } from './codec/presets';
import type { SonyFrame } from './codec/replies';
import { MAIN_ZONE, type Question, questions } from './codec/requests';
import { inquire, type SonyContext } from './exchange';
import { AMPLIFIER_PROPERTIES, SOUND_PROPERTIES, TUNER_PROPERTIES } from './models';

/** Everything that can be asked. A zone that is off answers only its status. */
export function* pollRound(context: SonyContext): Iterable<Query<SonyFrame>> {
  const isOn = (zone: string) => context.state.onLink({ zone }, 'power') === true;
  const zones = context.zones().map(({ id }) => id);
  for (const zone of zones) {
    yield (line) => inquire(line, questions.status(zone));
    yield* whileTrue(() => isOn(zone), questions.volume(zone));
  }
  yield* whileTrue(() => isOn(MAIN_ZONE), questions.soundField());
  yield* whileTrue(() => zones.some(isOn), questions.tuner());
}

/** Tests again in the question's own turn, as a power off may have gone ahead of it. */
function* whileTrue(applies: () => boolean, question: Question): Iterable<Query<SonyFrame>> {
  if (applies()) yield async (line) => applies() && inquire(line, question);
}

export function record(state: State, frame: SonyFrame): void {
  if (frame.type === 'status') {
    const { zone, power, mute, source, videoSource, headphones, osd, sleep, autoFunction, triggers } = frame;
    state.set({ zone }, { power, mute, source, videoSource });
    if (zone === MAIN_ZONE) state.set(UNIT, { headphones, osd, sleep, autoFunction, triggers });
  } else if (frame.type === 'soundField') {
    state.set({ zone: MAIN_ZONE }, { surround: frame.surround, soundFieldLock: frame.soundFieldLock });
  } else if (frame.type === 'tuner') {
    const { preset, band, frequency, tuned, mono, rds, scanning } = frame;
    state.set(UNIT, { preset, band, frequency, tuned, mono, rds, scanning });
  }
}

/** The question whose answer holds a property other than the volume. */
export function askingFor(zone: string, property: string): Question {
  if (property in SOUND_PROPERTIES) return questions.soundField();
  if (property in TUNER_PROPERTIES) return questions.tuner();
  return questions.status(property in AMPLIFIER_PROPERTIES ? MAIN_ZONE : zone);
}

/** The question that a command of the Status group asks. */
export function questionOf(id: string, zone: string, value: unknown): Question {
  switch (id) {
    case 'getStatus':
      return questions.status(zone);
    case 'getVolume':
      return questions.volume(zone);
    case 'getSoundField':
      return questions.soundField();
    case 'getTuner':
      return questions.tuner();
    case 'getPreset':
      return questions.presetData(parseSlot(String(value)));
    case 'getPresetName':
      return questions.presetName(parseSlot(String(value)));
    default:
      throw new Error(`The Sony driver has no command ${id}.`);
  }
}
