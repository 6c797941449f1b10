import type { Query } from '../../../src/core/kit';
import { MAIN_ZONE, type Question, questions } from '../codec/encode';
import type { SonyFrame } from '../codec/frames';
import { parseSlot } from '../codec/presets';
import { AMPLIFIER_PROPERTIES, SOUND_PROPERTIES, TUNER_PROPERTIES } from '../models';
import { ask, askUnpromised, type SonyContext } from './exchange';

/** The receiver says nothing unasked, so its state is read in rounds. */
export class Polling {
  /** The questions that the receiver has answered. These are never given up, however often an answer is lost. */
  private readonly answered = new Set<string>();

  constructor(private readonly context: SonyContext) {}

  /** Everything that can be asked. A zone that is off answers only its status. */
  *round(): Iterable<Query<SonyFrame>> {
    const { context } = this;
    const isOn = (zone: string) => context.state.onLink({ zone }, 'power') === true;
    const zones = context.zones().map(({ id }) => id);
    for (const zone of zones) {
      if (zone === MAIN_ZONE) yield (line) => ask(line, questions.status(zone));
      else yield* this.optional(questions.status(zone), () => true);
      yield* this.optional(questions.volume(zone), () => isOn(zone));
    }
    yield* this.optional(questions.soundField(), () => isOn(MAIN_ZONE));
    yield* this.optional(questions.tuner(), () => zones.some(isOn));
  }

  /** `applies` is tested again in the question's own turn, as a power off may have gone ahead of it. */
  private *optional(question: Question, applies: () => boolean): Iterable<Query<SonyFrame>> {
    const { context, answered } = this;
    const name = question.body.join();
    // A receiver may answer about its tuner only while that is playing, so a new source is a new chance.
    const key = [name, ...context.zones().map(({ id }) => context.state.last({ zone: id }, 'source'))].join();
    if (!applies() || context.optional.isGivenUp(key)) return;
    yield async (line) => {
      if (!applies()) return;
      if (answered.has(name)) await ask(line, question);
      else if (await context.optional.ask(key, () => askUnpromised(line, question))) answered.add(name);
    };
  }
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
