import { type Framer, type FrameSink, LineFramer } from '../../../src/core/kit';
import { MAX_LINE_LENGTH, PARITY_BIT } from './codes';

/** Lines of 7-bit text. A port at 8N1 delivers the parity as bit 7, also in the line ends. */
export function createTextFramer<F>(sink: FrameSink<F>, decode: (line: string) => F | undefined): Framer {
  const lines = new LineFramer(sink, (line) => decode(line.toString('latin1')), MAX_LINE_LENGTH);
  return {
    push(chunk) {
      const masked = Buffer.allocUnsafe(chunk.length);
      for (let index = 0; index < chunk.length; index++) masked[index] = (chunk[index] ?? 0) & ~PARITY_BIT;
      lines.push(masked);
    },
    quiet: () => lines.quiet(),
    get pending() {
      return lines.pending;
    },
  };
}
