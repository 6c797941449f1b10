import { seeded } from '../test/chaos/faulty-transport';
import { serve } from '../test/support/served-unit';
import { eventually, sleep } from '../test/support/wait';
import { median, now, percentile, rounded, row, sink, withNodeRed } from './support';

const SAMPLES = 2000;
const WARM_UP = 300;
/** Four paths take turns, so each rests longer than the Rotel's gap of 30 ms. */
const REST_MS = 8;

// What people write today, for a Rotel RA-12.
const ENCODE = "msg.payload = 'volume_' + Math.round(msg.payload * 0.96) + '!'; return msg;";
const DECODE = `const match = /volume=(\\d+)/.exec(msg.payload);
return match && { topic: 'Amp/1/volume', payload: Math.round(match[1] / 0.96) };`;

const script = (id, func, next) => ({ id, type: 'function', func, outputs: 1, wires: [[next]] });

function ours(id, settings) {
  return [
    { id: `${id}-device`, type: 'hifi-device', ...settings },
    { id: `${id}-in`, type: 'hifi-volume', device: `${id}-device` },
    { id: `${id}-status`, type: 'hifi-status', device: `${id}-device`, properties: ['volume'], wires: [[`${id}-out`]] },
    sink(`${id}-out`),
  ];
}

function stockTcp(id, { port }, listenPort) {
  return [
    script(`${id}-in`, ENCODE, `${id}-send`),
    {
      id: `${id}-send`,
      type: 'tcp request',
      server: '127.0.0.1',
      port: String(port),
      out: 'sit',
      ret: 'string',
      splitc: ' ',
      newline: '!',
    },
    {
      id: `${id}-read`,
      type: 'tcp in',
      server: 'client',
      host: '127.0.0.1',
      port: String(listenPort),
      datamode: 'stream',
      datatype: 'utf8',
      newline: '!',
      wires: [[`${id}-parse`]],
    },
    script(`${id}-parse`, DECODE, `${id}-out`),
    sink(`${id}-out`),
  ];
}

function stockSerial(id, { path }) {
  const line = {
    serialbaud: '115200',
    databits: '8',
    parity: 'none',
    stopbits: '1',
    waitfor: '',
    dtr: 'none',
    rts: 'none',
    cts: 'none',
    dsr: 'none',
  };
  return [
    {
      id: `${id}-port`,
      type: 'serial-port',
      serialport: path,
      ...line,
      newline: '!',
      bin: 'false',
      out: 'char',
      addchar: '',
      responsetimeout: '10000',
    },
    script(`${id}-in`, ENCODE, `${id}-send`),
    { id: `${id}-send`, type: 'serial out', serial: `${id}-port` },
    { id: `${id}-read`, type: 'serial in', serial: `${id}-port`, wires: [[`${id}-parse`]] },
    script(`${id}-parse`, DECODE, `${id}-out`),
    sink(`${id}-out`),
  ];
}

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
  await sleep(3);
  const arrival = () => nodeRed.request('arrivals', { node: `${id}-out` }).then(({ at }) => at > sentAt && at);
  return (await eventually(arrival)) - sentAt;
}

export async function latency() {
  const units = await Promise.all(Array.from({ length: 5 }, () => serve('rotel-ra-12')));
  const [ourTcp, theirTcp, ourPty, theirPty, speaker] = units;
  await Promise.all([ourPty.plugPty(), theirPty.plugPty()]);
  const paths = [
    { id: 'our-tcp', unit: ourTcp },
    { id: 'stock-tcp', unit: theirTcp, speaker },
    { id: 'our-pty', unit: ourPty },
    { id: 'stock-pty', unit: theirPty },
  ];
  const nodes = [
    ...ours('our-tcp', ourTcp.tcp),
    ...stockTcp('stock-tcp', theirTcp, speaker.port),
    ...ours('our-pty', ourPty.serial),
    ...stockSerial('stock-pty', theirPty),
  ];
  const random = seeded(1);
  const rows = [];
  await withNodeRed(nodes, async (nodeRed) => {
    await sleep(2000);
    for (const [what, time, restMs] of [
      ['Message in to bytes out', timeCommand, REST_MS],
      ['Bytes in to message out', timeReport, 0],
    ]) {
      const samples = paths.map(() => []);
      for (let round = 0; round < WARM_UP + SAMPLES; round++) {
        // Neither side always follows the same neighbour.
        for (const index of round % 4 < 2 ? [0, 1, 2, 3] : [1, 0, 3, 2]) {
          const ms = await time(nodeRed, paths[index], round);
          if (round >= WARM_UP) samples[index].push(ms);
          // An uneven rest, or a timer that one sample starts would always fall on the same path.
          await sleep(restMs + random.below(6));
        }
      }
      for (const [index, link] of ['TCP', 'pty'].entries()) {
        for (const [name, of] of [
          ['median', median],
          ['p99', (values) => percentile(values, 0.99)],
        ]) {
          const [our, stock] = [of(samples[2 * index]), of(samples[2 * index + 1])];
          rows.push(
            row(
              `${what}, ${link}, ${name}`,
              `${rounded(our / stock)} × stock (${rounded(our)} ms, ${rounded(stock)} ms)`,
              '≤ 1.0 ×',
              our <= stock,
            ),
          );
        }
      }
    }
  }).finally(() => Promise.all(units.map((unit) => unit.close())));
  return rows;
}
