import type { SimulatorHost } from '../../../src/core/kit';
import { ADDRESS, BIT, E_SERIES_SOURCE_CODES, K1AV_SOURCE_CODES, STATUS_CODES, type StatusType } from '../codec/codes';
import { encodeTelegram } from '../codec/encode';
import type { TaModel } from '../models/common';
import type { Amplifier } from './amplifier';

const FORMATS: Readonly<Record<string, string>> = {
  stereo: 'Stereo',
  pl2Music: 'PLII Music',
  pl2Movie: 'PLII Movie',
  pl2Matrix: 'PLII Matrix',
  neo6Music: 'Neo:6 Music',
  neo6Cinema: 'Neo:6 Cinema',
  disco: 'Disco',
};

const bit = (position: number, isSet: boolean) => Number(isSet) << position;
const text = (value: string) => [...Buffer.from(value, 'latin1'), 0];

export function encodeStatus(
  type: StatusType,
  { model, quirks }: SimulatorHost<TaModel>,
  amplifier: Amplifier,
): Buffer {
  const body = [STATUS_CODES[type], ...dataOf(type, model, amplifier)];
  if (quirks.has('no-address')) return encodeTelegram(body);
  const telegram = encodeTelegram([ADDRESS.status, ...body]);
  return quirks.has('address-only-in-sum') ? Buffer.concat([telegram.subarray(0, 2), telegram.subarray(3)]) : telegram;
}

function dataOf(type: StatusType, model: TaModel, amplifier: Amplifier): number[] {
  const { power, source, loudness, toneBypass, speakers, surround } = amplifier;
  if (type === 'volumes') return amplifier.reportedLevels;
  if (type === 'format') {
    return text(FORMATS[surround] ?? (/^(disc|tv|hdmi)/.test(source) ? 'Dolby Digital 5.1' : 'PCM 2.0'));
  }
  const outputs = (names: string) => [...names].reduce((byte, name, index) => byte | bit(index, speakers.has(name)), 0);
  if (model.variant === 'k8') {
    const name = source.toUpperCase().replace(/\d$/, ' $&');
    const tone = bit(BIT.k8.toneControl, !toneBypass) | bit(BIT.k8.loudness, loudness);
    return [outputs('1234') | bit(BIT.on, power), tone, ...text(name)];
  }

  const codes = model.variant === 'k1av' ? K1AV_SOURCE_CODES : E_SERIES_SOURCE_CODES;
  // It records what it plays, so both nibbles are the same.
  const sources = Number(Object.entries(codes).findLast(([, id]) => id === source)?.[0]) * 0x11;
  const system = bit(BIT.on, power) | bit(BIT.standby, !power);
  const tone = bit(BIT.loudness, loudness) | bit(BIT.flat, toneBypass);
  if (model.variant === 'k1av') return [(outputs('AB') << 1) | system, sources, tone, 0];
  return [outputs('AB') << 1, sources, tone | system | bit(BIT.eSeries.stereoMode, true)];
}
