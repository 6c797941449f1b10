/** Turns the checked values of commands into what the encoder takes, and rejects what their schemas cannot. */
import { badValue, type Ceiling, unsupported } from '../../../src/core/kit';
import { FIRST_LOCAL_ID, LETTERS, LOCAL_VOLUME, numberOf, ZONES } from '../codec/codes';
import type { Preamp, SourceConfig } from '../codec/frames';
import { AGE, type Key, type Press } from '../codec/keys';
import { MAX_DATA_LENGTH } from '../codec/packet';
import { type Chip, type ChipValues, controlBytes, subpackets } from '../codec/tda7318';

export type KeyValue = Key | (Press & { long?: boolean; released?: boolean });
type ChipValue = ChipValues & { zone?: string; local?: boolean };
export type HardwareValue = ChipValue | ChipValue[];

/** A keypad's own event is a valid value, so that a flow can pass it on. */
export function pressOf(value: KeyValue): Required<Press> {
  if (typeof value === 'string') return { key: value, subzone: 'A', age: AGE.fresh };
  const { key, subzone = 'A', long, released } = value;
  const age = value.age ?? (released ? AGE.released : long ? AGE.long : AGE.fresh);
  if (long === age <= AGE.longestShort || released === (age !== AGE.released)) {
    throw badValue(
      `"age", "long" and "released" disagree: a long press has an age above ${AGE.longestShort}, and a release has ${AGE.released}. Give one of them.`,
    );
  }
  return { key, subzone, age };
}

export function checkSubzoneVolume({ key, subzone, age }: Required<Press>, ceiling: number): void {
  if (key !== 'volumeUp' || subzone === 'A' || age === AGE.released || ceiling >= 100) return;
  throw unsupported(
    `Subzone ${subzone} never reports its level, so it cannot be turned up under a ceiling of ${ceiling} %. Set maxVolume to 100, and lift any limit, to allow that.`,
  );
}

export function checkLocalVolume(level: number | undefined): void {
  if (!level || level >= LOCAL_VOLUME.min) return;
  throw badValue(
    `The local input's level must be ${LOCAL_VOLUME.min} or more, or 0 to follow the volume keys, not ${level}.`,
  );
}

/** The controller would round a fixed level, perhaps up and past the ceiling, so it gets one that needs no rounding. */
function heldLocalVolume(ceiling: Ceiling, zone: string, level: number): number {
  const { min, step } = LOCAL_VOLUME;
  const held = ceiling.stored(zone, Math.round(level / step) * step);
  return held < min ? 0 : held - (held % step);
}

export function heldPreamp(ceiling: Ceiling, zone: string, values: Preamp): Preamp {
  const held = { ...values };
  if (values.volume !== undefined) held.volume = ceiling.level(zone, values.volume);
  if (values.localVolume !== undefined) held.localVolume = heldLocalVolume(ceiling, zone, values.localVolume);
  return held;
}

export function chipsOf(value: HardwareValue, commandZone: string): Chip[] {
  const chips = [value].flat().map(({ zone = commandZone, local = false, ...values }) => {
    if (values.gain !== undefined && values.input === undefined) {
      throw badValue('A chip takes "gain" and "input" in one byte, so "gain" needs "input" too.');
    }
    if (controlBytes(values).length === 0) throw badValue('Each chip needs a value to set, such as "volume".');
    return { ...values, local, zone: ZONES[numberOf(LETTERS, zone)] ?? zone };
  });
  const { length } = subpackets(chips);
  if (length <= MAX_DATA_LENGTH) return chips;
  throw badValue(
    `These chips and their values take ${length} bytes, and a packet holds ${MAX_DATA_LENGTH}. Send them in two commands.`,
  );
}

export function checkSourceConfig({ globalId, casaId }: SourceConfig): void {
  if (globalId < FIRST_LOCAL_ID || casaId !== 0) return;
  throw badValue(
    `Equipment with a global id of ${FIRST_LOCAL_ID} or more is operated by this controller, so its Casa id cannot be 0.`,
  );
}
