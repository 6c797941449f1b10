import { catalogue } from '../nodes/device/catalogue';
import { serve } from '../test/support/served-unit';
import { eventually, sleep } from '../test/support/wait';
import { now, rounded, row, sink, withNodeRed } from './support';

const RUN_MS = 6000;
const ROUNDS = 2;
/** A network unit has no line to be slow on, so it is given this long to answer. */
const NETWORK_ANSWER_MS = 10;

/** For each protocol: a command that is one exchange, and the gap that its document or its owners ask for. */
const RUNS = [
  { model: 'rotel-rsx-1067', command: 'volume', gapMs: 100 },
  { model: 'rotel-ra-12', command: 'volume', gapMs: 30 },
  { model: 'bw-casa', command: 'volume' },
  { model: 'ta-k8', command: 'bassUp' },
  { model: 'sony-str-da4es', command: 'muteOn' },
  { model: 'linn-klimax-kontrol', command: 'volume' },
  { model: 'nexus-c-816', command: 'muteOn' },
  { model: 'lode-audio', command: 'volume', zone: 'Study' },
  { model: 'arylic-sa50', command: 'volume', gapMs: 200 },
];

/** Holds each answer back for as long as the command and the answer would take on the model's line. */
function slowDown(unit) {
  const { line } = catalogue.model(catalogue.find(unit.model).entry);
  let asked;
  unit.onData = (chunk) => (asked = { length: chunk.length });
  unit.relay = (socket, bytes) => {
    const command = asked;
    if (!command || command.answered) return void socket.write(bytes);
    if (command.answer) return void command.answer.push(bytes);
    command.answer = [bytes];
    queueMicrotask(async () => {
      const length = command.length + Buffer.concat(command.answer).length;
      await sleep(line ? (length * 10_000) / line.baudRate : NETWORK_ANSWER_MS);
      command.answered = true;
      socket.write(Buffer.concat(command.answer));
    });
  };
}

/** A protocol with a gap allows one command a gap. One without allows what a bare socket achieves with the same bytes. */
async function longRun({ model, command, zone, gapMs }) {
  const [unit, twin] = await Promise.all([serve(model), serve(model)]);
  const type = `hifi-${catalogue.find(model).family.id}`;
  const nodes = [
    { id: 'amp', type: 'hifi-device', ...unit.tcp },
    { id: 'in', type, device: 'amp', command, zone, wires: [['out']] },
    sink('out'),
  ];
  // The bare socket begins as the device did, as a subscription makes some units' answers longer.
  const greeting = [];
  unit.onData = (chunk) => greeting.length < 16 && greeting.push(chunk);
  return withNodeRed(nodes, async (nodeRed) => {
    let ended = 0;
    const send = async (count) => {
      const start = now();
      await nodeRed.request('burst', {
        node: 'in',
        messages: Array.from({ length: count }, (_, index) => ({ payload: 10 + (index % 2) })),
      });
      ended += count;
      const arrived = async () => {
        await sleep(250);
        const arrivals = await nodeRed.request('arrivals', { node: 'out' });
        return arrivals.count === ended && arrivals.at;
      };
      return (await eventually(arrived)) - start;
    };
    await sleep(3000);
    const warmUp = [];
    unit.onData = (chunk) => warmUp.push(chunk);
    await send(gapMs ? 4 : 100);
    const timesSent = (chunk) => warmUp.filter((other) => other.equals(chunk)).length;
    const commands = warmUp.filter((chunk) => timesSent(chunk) >= 25).slice(0, 2);
    [unit, twin].forEach(slowDown);

    const count = gapMs ? RUN_MS / gapMs : 200;
    const bare = {
      port: twin.port,
      greeting,
      commands: Array.from({ length: count }, (_, index) => commands[index % 2]),
    };
    let [elapsed, allowed] = [0, 0];
    for (let round = 0; round < ROUNDS; round++) {
      await sleep(300);
      elapsed += await send(count);
      allowed += gapMs ? (count - 1) * gapMs : await nodeRed.request('bareRun', bare);
    }
    const share = allowed / elapsed;
    const measured = `${rounded(share * 100, 1)} % (${rounded((ROUNDS * count * 1000) / elapsed, 1)} a second)`;
    return row(`A run of commands, ${model}`, measured, '≥ 95 %', share >= 0.95);
  }).finally(() => Promise.all([unit.close(), twin.close()]));
}

export async function slider() {
  const unit = await serve('arylic-sa50');
  const nodes = [
    { id: 'amp', type: 'hifi-device', ...unit.tcp },
    { id: 'in', type: 'hifi-volume', device: 'amp' },
  ];
  return withNodeRed(nodes, async (nodeRed) => {
    const delays = [];
    await sleep(2000);
    // Each drag starts at another point of the unit's gap.
    for (let drag = 0; drag < 10; drag++) {
      let arrivedAt;
      unit.onData = (chunk) => (arrivedAt ??= chunk.includes('VOL+100') ? now() : undefined);
      await nodeRed.inject('in', { payload: 0 });
      await sleep(drag * 20);
      const start = now();
      let sentAt;
      for (let level = 1; level <= 100; level++) {
        await sleep(start + level * 10 - now());
        sentAt = await nodeRed.request('timedInject', { node: 'in', msg: { payload: level } });
      }
      delays.push((await eventually(() => arrivedAt)) - sentAt);
      await sleep(500);
    }
    const worst = Math.max(...delays);
    return [
      row(
        'The last of 100 slider levels reaches an SA50',
        `${rounded(worst, 0)} ms, the worst of 10 drags`,
        '≤ 250 ms',
        worst <= 250,
      ),
    ];
  }).finally(() => unit.close());
}

export async function run(isChosen) {
  const rows = [];
  for (const each of RUNS) if (isChosen(each.model)) rows.push(await longRun(each));
  return rows;
}
