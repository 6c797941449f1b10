import type { Detection, Identity, Probe } from '../../src/core/kit';
import { askAscii, TERMINATOR } from './ascii/detect';
import { askHex, overhearHex } from './hex/detect';

/** An ASCII unit reads up to a `!`, so the hex queries, which it cannot read, come after its own. */
async function identify(probe: Probe): Promise<Identity | undefined> {
  return (await askAscii(probe)) ?? askHex(probe);
}

export const detection: Detection = { identify, terminator: TERMINATOR, overhear: overhearHex };
