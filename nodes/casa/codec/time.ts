import { badValue, show, twoDigits } from '../../../src/core/kit';

export const HOUR_AND_MINUTE = '([01]?\\d|2[0-3]):[0-5]\\d';
const TIME_OF_DAY = new RegExp(`^${HOUR_AND_MINUTE}(:[0-5]\\d)?$`);

export const formatTime = (...parts: number[]) => parts.map(twoDigits).join(':');

export function partsOf(time: string): [hours: number, minutes: number, seconds: number] {
  const [hours = 0, minutes = 0, seconds = 0] = time.split(':').map(Number);
  return [hours, minutes, seconds];
}

export const isTimeOfDay = (text: string): boolean => TIME_OF_DAY.test(text);

/** A time of day stays as it is. A timestamp or a date is read in this computer's time zone. */
export function timeOfDay(value: string | number): string {
  if (typeof value === 'string' && isTimeOfDay(value)) return value;
  const date = new Date(value);
  if (Number.isNaN(date.getTime())) {
    throw badValue(`${show(value)} is not a time. Use a Date, a timestamp, or text like "15:37:25".`);
  }
  return formatTime(date.getHours(), date.getMinutes(), date.getSeconds());
}
