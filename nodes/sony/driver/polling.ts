import type { Query } from '../../../src/core/kit';
import { parseSlot } from '../codec/presets';
import type { SonyFrame } from '../codec/frames';
import { MAIN_ZONE, type Question, questions } from '../codec/encode';
import { ask, type SonyContext } from './exchange';
import { AMPLIFIER_PROPERTIES, SOUND_PROPERTIES, TUNER_PROPERTIES } from '../models';

/** Everything that can be asked. A zone that is off answers only its status. */
export function* pollRound(context: SonyContext): Iterable<Query<SonyFrame>> {
  const isOn = (zone: string) => context.state.onLink({ zone }, 'power') === true;
  const zones = context.zones().map(({ id }) => id);
  for (const zone of zones) {
    yield (line) => ask(line, questions.status(zone));
    yield* whileTrue(() => isOn(zone), questions.volume(zone));
  }
  yield* whileTrue(() => isOn(MAIN_ZONE), questions.soundField());
  yield* whileTrue(() => zones.some(isOn), questions.tuner());
}

/** Tests again in the question's own turn, as a power off may have gone ahead of it. */
function* whileTrue(applies: () => boolean, question: Question): Iterable<Query<SonyFrame>> {
  if (applies()) yield async (line) => applies() && ask(line, question);
}

/** The question whose answer holds a property other than the volume. */
export function questionFor(zone: string, property: string): Question {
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
