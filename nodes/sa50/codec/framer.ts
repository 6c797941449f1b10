import type { Framer, FrameSink } from '../../../src/core/kit';
import { decodeMessage, hasBody } from './decode';
import type { Message } from './frames';
import { createPacketFramer, HEADER_LENGTH, SHORT_LENGTH } from './packet';

/** A name may hold `&`, so only one that is followed by another message ends this one. */
const BOUNDARY = /[&\n](?=(?:AXX|MCU)\+)/g;

const isPadding = (character: string | undefined) => character === '\n' || character === '\r' || character === '\0';

/** One packet may hold several messages. Each gets its own bytes, and the first also the header. */
export function createMessageFramer(sink: FrameSink<Message>): Framer {
  const emit = (message: string, raw: Buffer) => {
    const text = withoutEnding(message);
    if (text === '') sink.drop(raw, 'empty message');
    else sink.frame(decodeMessage(text), raw);
  };

  return createPacketFramer({
    drop: (bytes, reason) => sink.drop(bytes, reason),
    frame(payload, packet) {
      if (endOfMessage(payload, 0) === payload.length) return emit(payload, packet);
      // One character a byte, so that positions in it are positions in the packet.
      const characters = packet.toString('latin1');
      let start = HEADER_LENGTH;
      while (start < packet.length) {
        const end = endOfMessage(characters, start);
        emit(packet.toString('utf8', start, end), packet.subarray(start === HEADER_LENGTH ? 0 : start, end));
        start = end;
      }
    },
  });
}

function endOfMessage(characters: string, start: number): number {
  const shortEnd = start + SHORT_LENGTH;
  const isFollowed = characters.startsWith('AXX+', shortEnd) || characters.startsWith('MCU+', shortEnd);
  if (isFollowed && !hasBody(characters.slice(start, shortEnd))) return shortEnd;
  BOUNDARY.lastIndex = start;
  return BOUNDARY.test(characters) ? BOUNDARY.lastIndex : characters.length;
}

function withoutEnding(message: string): string {
  let end = message.length;
  while (isPadding(message[end - 1])) end--;
  return message.slice(0, message[end - 1] === '&' ? end - 1 : end);
}
