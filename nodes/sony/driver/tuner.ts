import { type Outcome, refused, replied } from '../../../src/core/kit';
import { type Body, frequencyKeys, questions } from '../codec/encode';
import { ask, send, sendAndRead, type SonyContext, type SonyLine } from './exchange';
import { TIMINGS } from '../timings';

const FREQUENCY_CHECKS = 3;

export interface Station {
  band: string;
  frequency: number;
}

export function sendToTuner(context: SonyContext, line: SonyLine, body: Body): Promise<Outcome> {
  return sendAndRead(context, line, body, questions.tuner());
}

/** An ACK only says that a key was heard, so the tuner's status must show the frequency. */
export async function tune(line: SonyLine, wanted: Station): Promise<Outcome> {
  for (const key of frequencyKeys(wanted.band, wanted.frequency)) await send(line, key);
  for (let check = 1; ; check++) {
    const status = await ask(line, questions.tuner());
    if (isOn(status, wanted)) return replied(status);
    if (check === FREQUENCY_CHECKS) {
      throw refused(
        `The tuner took the keys for ${stationText(wanted)} but is on ${stationText(status)}. Use a frequency in its region's range and steps.`,
      );
    }
    line.hold(TIMINGS.tunerSettleMs);
  }
}

/** There is no key for MW, so a tuner that calls the band by that name gets there with the AM key. */
function isOn({ band, frequency }: Station, wanted: Station): boolean {
  return stationText({ band: band === 'mw' ? 'am' : band, frequency }) === stationText(wanted);
}

function stationText({ band, frequency }: Station): string {
  return `${band.toUpperCase()} ${band === 'fm' ? frequency.toFixed(2) : frequency}`;
}
