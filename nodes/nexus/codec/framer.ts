import { type FrameSink, LineFramer } from '../../../src/core/kit';
import { decodeLine } from './decode';
import type { NexusFrame } from './frames';

/** An iPod's names reach 255 characters, of up to four bytes each. */
const MAX_LINE_BYTES = 1040;

export const createFramer = (sink: FrameSink<NexusFrame>) => new LineFramer(sink, decodeLine, MAX_LINE_BYTES);
