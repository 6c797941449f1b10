import { once } from 'node:events';
import { createServer } from 'node:net';

// Tests close a port and expect it to stay closed, or to get it back. The system could meanwhile hand one of its own
// choice to a test in another process. So ports come from below its range, in blocks that a process holds until it ends.
const [FIRST_PORT, BLOCK_SIZE, BLOCKS] = [12_000, 100, 200];

let block;
let used = 0;

async function tryListening(port) {
  const server = createServer().unref();
  return once(server.listen(port, '127.0.0.1'), 'listening').then(
    () => server,
    () => undefined,
  );
}

/** Whoever listens on a block's first port has the block. */
async function claimBlock() {
  for (let index = 0; index < BLOCKS; index++) {
    const first = FIRST_PORT + ((process.pid + index) % BLOCKS) * BLOCK_SIZE;
    if (await tryListening(first)) return first;
  }
  throw new Error('No block of ports is free');
}

/** A port on 127.0.0.1 that nothing listens on, and that no other test will take. */
export async function freePort() {
  const first = await (block ??= claimBlock());
  for (let tries = 0; tries < BLOCK_SIZE; tries++) {
    const port = first + 1 + (used++ % (BLOCK_SIZE - 1));
    const server = await tryListening(port);
    if (server) return new Promise((resolve) => server.close(() => resolve(port)));
  }
  throw new Error('No port is free');
}
