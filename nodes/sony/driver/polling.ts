import { type Query, refused } from '../../../src/core/kit';
import { MAIN_ZONE, type Question, questions } from '../codec/encode';
import type { SonyFrame } from '../codec/frames';
import { parseSlot } from '../codec/presets';
import { AMPLIFIER_PROPERTIES, SOUND_PROPERTIES, TUNER_PROPERTIES } from '../models';
import { TIMINGS } from '../timings';
import { ask, askUnpromised, type SonyContext } from './exchange';

/** The receiver says nothing unasked, so its state is read in rounds. */
export class Polling {
  /** The questions that the receiver has answered. These are never given up, however often an answer is lost. */
  private readonly answered = new Set<string>();
  private zonesOff = 0;
  private cameOnAt = -Infinity;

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

  /** Throws for a question that the receiver has shown it does not answer, so that no command waits for it. */
  assertAnswerable(question: Question): void {
    if (this.isGivenUp(question)) throw refused('The receiver does not answer this question. It may lack the zone.');
  }

  /** `applies` is tested again in the question's own turn, as a power off may have gone ahead of it. */
  private *optional(question: Question, applies: () => boolean): Iterable<Query<SonyFrame>> {
    const { context, answered } = this;
    const name = question.body.join();
    this.watchPower();
    if (!applies() || this.isGivenUp(question)) return;
    yield async (line) => {
      if (!applies()) return;
      if (answered.has(name)) return ask(line, question);
      const attempt = () => askUnpromised(line, question);
      // A receiver that is starting may ignore or refuse what it will answer later.
      const isStarting = context.clock.now() - this.cameOnAt < TIMINGS.longestStartMs;
      if (await (isStarting ? attempt() : context.optional.ask(this.keyOf(question), attempt))) answered.add(name);
    };
  }

  private isGivenUp(question: Question): boolean {
    return this.context.optional.isGivenUp(this.keyOf(question));
  }

  /** A receiver may answer about its tuner only while that is playing, so a new source is a new chance. */
  private keyOf(question: Question): string {
    return [question.body, this.lastOfZones('source')].join();
  }

  private watchPower(): void {
    const zonesOff = this.lastOfZones('power').filter((power) => power === false).length;
    if (zonesOff < this.zonesOff) this.cameOnAt = this.context.clock.now();
    this.zonesOff = zonesOff;
  }

  private lastOfZones(property: string): unknown[] {
    return this.context.zones().map(({ id }) => this.context.state.last({ zone: id }, property));
  }
}

/** The question whose answer holds a property. */
export function questionFor(zone: string, property: string): Question {
  if (property === 'volume') return questions.volume(zone);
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
