import type { Values } from '../../../../../src/core/kit';
import { MAIN } from '../../models/model';
import { isStandby, type Reading } from './reading';

export const DISPLAY_OFF = 7;

/** The RCD-1520's own characters. Bytes 0 to 9 are the digits. */
export const GLYPHS = {
  play: { byte: 0x0a, text: '▶' },
  pause: { byte: 0x0b, text: '‖' },
  stop: { byte: 0x0c, text: '■' },
  colon: { byte: 0x0f, text: ':' },
  repeatAll: { byte: 0x15, text: 'L' },
  track: { byte: 0x16, text: 'T' },
  chapter: { byte: 0x17, text: 'C' },
  random: { byte: 0x19, text: 'S' },
} as const;

const BY_BYTE = new Map<number, { name: string; text: string }>(
  Object.entries(GLYPHS).map(([name, { byte, text }]) => [byte, { name, text }]),
);

export function readPlayer(bytes: Buffer, brightness: number): Reading {
  const common = { dark: brightness === DISPLAY_OFF, unit: { dimmer: brightness } };
  if (isStandby(bytes)) return { ...common, lines: [''], indicators: [], main: 'standby', zones: {} };

  let line = '';
  const indicators: string[] = [];
  for (const byte of bytes) {
    const glyph = byte < 0x20 ? BY_BYTE.get(byte) : undefined;
    if (glyph && glyph.name !== 'colon' && !indicators.includes(glyph.name)) indicators.push(glyph.name);
    line += glyph?.text ?? (byte <= 9 ? String(byte) : byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : ' ');
  }
  line = line.trimEnd();
  const main = line === '' ? 'blank' : 'lit';
  return { ...common, lines: [line], indicators, main, zones: { [MAIN]: readTransport(line, indicators) } };
}

function readTransport(line: string, indicators: readonly string[]): Values {
  const playback = indicators.includes('pause') ? 'paused' : indicators.includes('play') ? 'playing' : undefined;
  if (playback === undefined) {
    // A stopped player shows the disc's totals, which are no track and no position.
    const isStopped = indicators.includes('stop') || /\b(NO DISC|OPEN)\b/i.test(line);
    return isStopped ? { playback: 'stopped', track: null, position: null } : {};
  }
  const time = /(-?) *(?:(\d):)?(\d{1,2}):(\d\d)/.exec(line);
  const rest = time ? line.replace(time[0], ' ') : line;
  const track = (/T(?:RACK)? *(\d{1,2})(?!\d)/i.exec(rest) ?? /(?<!\d)(\d{1,2})(?!\d)/.exec(rest))?.[1];
  const values: Values = { playback, track: track === undefined ? undefined : Number(track) };
  // A time with a minus is what remains.
  if (time) values.position = time[1] ? null : Number(time[2] ?? 0) * 3600 + Number(time[3]) * 60 + Number(time[4]);
  return values;
}
