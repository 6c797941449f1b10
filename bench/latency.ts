import { seeded } from '../test/support/random';
import { eventually, sleep } from '../test/support/wait';
import { withPaths } from './paths';
import { now, percentile, rounded, row } from './support';

/** Eight paths take turns, so that each rests longer than the Rotel's gap of 30 ms while the next is timed. */
const WARM = { copies: 2, warmUp: 150, rounds: 3000, restMs: 1 };
/** As in a home: too few commands for the code to be optimised, and too far apart for the caches to hold it. */
const COLD = { copies: 1, warmUp: 0, rounds: 180, restMs: 55 };
const COLD_STARTS = 2;

async function timeCommand(nodeRed, { id, unit }, round) {
  let arrivedAt;
  unit.onData = (chunk) => {
    if (/volume_\d/.test(chunk)) arrivedAt ??= now();
  };
  const sentAt = await nodeRed.request('timedInject', { node: `${id}-in`, msg: { payload: 20 + (round % 2) * 10 } });
  await eventually(() => arrivedAt);
  return arrivedAt - sentAt;
}

async function timeReport(nodeRed, { id, unit, speaker = unit }, round) {
  const bytes = Buffer.from(`volume=${40 + (round % 2)}!`);
  const [socket] = speaker.sockets;
  const sentAt = now();
  socket.write(bytes);
  await sleep(2);
  const arrival = () => nodeRed.request('arrivals', { node: `${id}-out` }).then(({ at }) => at > sentAt && at);
  return (await eventually(arrival)) - sentAt;
}

/** Each sample is `{ side, link, ms }`. */
function measure(time, { copies, warmUp, rounds, restMs }) {
  const random = seeded(1);
  return withPaths(copies, async (nodeRed, paths) => {
    const samples = [];
    for (let round = 0; round < warmUp + rounds; round++) {
      for (const index of paths.keys()) {
        // Ours and the stock path swap places, so that neither always follows the same neighbour.
        const path = paths[round % 4 < 2 ? index : index ^ 1];
        const ms = await time(nodeRed, path, round);
        if (round >= warmUp) samples.push({ side: path.side, link: path.link, ms });
        // An uneven rest, or a timer that one sample starts would always fall on the same path.
        await sleep(restMs + random.below(3));
      }
    }
    return samples;
  });
}

/** How far a percentile of these samples can lie from the true one, 19 times out of 20, as a share of it. */
function marginOf(times, share) {
  const spread = 2 * Math.sqrt((share * (1 - share)) / times.length);
  return (percentile(times, share + spread) - percentile(times, share - spread)) / 2 / percentile(times, share);
}

function compare(what, samples, percentiles) {
  return ['TCP', 'pty'].flatMap((link) =>
    Object.entries(percentiles).map(([name, share]) => {
      const sides = ['ours', 'stock'].map((side) =>
        samples.filter((sample) => sample.side === side && sample.link === link).map(({ ms }) => ms),
      );
      const [ours, stock] = sides.map((times) => percentile(times, share));
      const margin = (ours / stock) * Math.hypot(...sides.map((times) => marginOf(times, share)));
      const measured = `${rounded(ours / stock)} ± ${rounded(margin)} × stock (${rounded(ours)} ms, ${rounded(stock)} ms)`;
      return row(`${what}, ${link}, ${name}`, measured, '≤ 1.0 ×', ours <= stock);
    }),
  );
}

export async function cold() {
  const samples = [];
  for (let start = 0; start < COLD_STARTS; start++) samples.push(...(await measure(timeCommand, COLD)));
  return compare('Message in to bytes out, cold', samples, { median: 0.5 });
}

export async function command() {
  return compare('Message in to bytes out', await measure(timeCommand, WARM), { median: 0.5, p99: 0.99 });
}

export async function report() {
  return compare('Bytes in to message out', await measure(timeReport, { ...WARM, restMs: 0 }), {
    median: 0.5,
    p99: 0.99,
  });
}
