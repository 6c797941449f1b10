import type { Framer, FrameSink } from '../../src/core/framing/framer';
import { decodeMessage, hasBody } from './decode';
import type { Message } from './messages';
import { createPacketFramer, HEADER_LENGTH, SHORT_LENGTH } from './packet';

const AMPERSAND = 0x26;
/** A name may hold `&`, so only one that is followed by another message ends this one. */
const BOUNDARY = /[&\n](?=(?:AXX|MCU)\+)/g;

const isPadding = (byte: number | undefined) => byte === 0x0a || byte === 0x0d || byte === 0;

/** One packet may hold several messages. Each gets its own bytes, and the first also the header. */
export function createMessageFramer(sink: FrameSink<Message>): Framer {
  return createPacketFramer({
    drop: (bytes, reason) => sink.drop(bytes, reason),
    frame(payload, packet) {
      if (payload.length === 0) return sink.drop(packet, 'empty packet');
      // One character a byte, so that positions in it are positions in the payload.
      const characters = payload.toString('latin1');
      for (let start = 0; start < payload.length;) {
        const end = endOfMessage(characters, start);
        const raw = packet.subarray(start === 0 ? 0 : HEADER_LENGTH + start, HEADER_LENGTH + end);
        const text = textWithoutEnding(payload, start, end);
        if (text === '') sink.drop(raw, 'empty message');
        else sink.frame(decodeMessage(text), raw);
        start = end;
      }
    },
  });
}

function endOfMessage(characters: string, start: number): number {
  const shortEnd = start + SHORT_LENGTH;
  const head = characters.slice(start, shortEnd);
  const isFollowed = characters.startsWith('AXX+', shortEnd) || characters.startsWith('MCU+', shortEnd);
  if (isFollowed && !hasBody(head)) return shortEnd;
  BOUNDARY.lastIndex = start;
  return BOUNDARY.test(characters) ? BOUNDARY.lastIndex : characters.length;
}

function textWithoutEnding(payload: Buffer, start: number, end: number): string {
  let last = end;
  while (last > start && isPadding(payload[last - 1])) last--;
  if (last > start && payload[last - 1] === AMPERSAND) last--;
  return payload.toString('utf8', start, last);
}
