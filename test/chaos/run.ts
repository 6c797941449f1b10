import { catalogue } from '../../nodes/device/catalogue';
import { refresh } from '../../src/core/controls/refresh';
import { HifiError } from '../../src/core/errors';
import { ceilingLevel } from '../../src/core/model/scale';
import { SimulatedUnit } from '../../src/core/simulation/simulated-unit';
import { seeded } from '../support/random';
import { Rig } from '../support/rig';
import { FaultyTransport } from './faulty-transport';

const MAX_VOLUME = 50;
const ONCE_ONLY = {
  'mute toggle': 'mute',
  'power toggle': 'power',
  'volume up': 'volumeNative',
  'volume down': 'volumeNative',
};

/** Every family gets the same share, and within it every model. */
export function sharesOf(total) {
  const { families } = catalogue;
  return families.flatMap(({ models }) =>
    models.map(({ id }) => [id, Math.ceil(total / families.length / models.length)]),
  );
}

function randomCommand(random, zone) {
  const values = {
    power: [true, true, true, true, true, true, 'get', 'toggle', false],
    mute: [true, false, 'toggle', 'toggle', 'get'],
    volume: [
      'up',
      'up',
      'up',
      'up',
      'down',
      '+4',
      { step: -3 },
      45 + random.below(55),
      random.below(100),
      { level: 100, fade: 1 },
      'get',
      'loud',
    ],
    source: [random.pick(zone.sources)?.id, 'next', 'get'],
    preset: [1, 2, 'next', 'get'],
    playback: ['play', 'pause', 'next', 'get'],
    scene: [{ volume: 80 }, 'save', 'restore'],
  };
  const control = random.chance(0.4) ? 'volume' : random.pick([...zone.controls, 'power']);
  return [control, random.pick(values[control]), { zone: zone.id }];
}

/** Sends `count` commands to one model through a faulty cable. `problems` in the result lists each broken promise. */
export async function chaos(id, count, seed) {
  const random = seeded(seed);
  const faults = { on: false, drops: 0, corruptions: 0, delays: 0, splits: 0, disconnects: 0 };
  const problems = [];
  const endings = {};
  const rig = new Rig({ model: id, transport: 'simulator', maxVolume: MAX_VOLUME }, () => new FaultyTransport(parts));
  const { device, clock } = rig;
  const unit = new SimulatedUnit(catalogue.find(id).entry, device.model, {}, clock);
  const problem = (text) => problems.push(`${id}, seed ${seed}, at ${clock.now()} ms: ${text}`);
  let zones = [];

  // Each turn is tagged, so that what the unit does can be laid at one message's door.
  let turn;
  const { queue } = device;
  const submit = queue.submit.bind(queue);
  queue.submit = (command) =>
    submit({ ...command, run: (given) => ((turn = { ...command, effects: 0 }), command.run(given)) });

  function deliver(bytes) {
    const before = zones.map((zone) => unit.simulator.read(zone.id));
    unit.receive(bytes);
    zones.forEach((zone, index) => {
      const after = unit.simulator.read(zone.id);
      const top = zone.volume ? ceilingLevel(zone.volume, MAX_VOLUME) : -Infinity;
      if (after.volumeNative > Math.max(top, before[index].volumeNative))
        problem(`${queue.running} took zone ${zone.id} past the ceiling`);
      const property = turn?.label === queue.running && turn?.zone === zone.id && ONCE_ONLY[turn.label];
      if (property && after[property] !== before[index][property] && ++turn.effects > 1)
        problem(`${turn.label} was carried out twice`);
    });
  }
  const parts = { unit, clock, random, faults, deliver, isText: device.model.raw.format === 'text' };

  let lastWriteAt = -Infinity;
  device.on('traffic', ({ direction }) => {
    if (direction !== 'out') return;
    if (clock.now() - lastWriteAt < device.driver.timings.gapMs) problem(`${queue.running} broke the gap`);
    lastWriteAt = clock.now();
  });

  device.start();
  await clock.tick(10_000);
  zones = rig.describe().zones;
  faults.on = true;
  let open = 0;
  for (let sent = 0; sent < count; sent++) {
    const zone = random.pick(zones);
    const end = (ending) => {
      open--;
      endings[ending] = (endings[ending] ?? 0) + 1;
    };
    open++;
    rig.start(...randomCommand(random, zone)).then(
      ({ confirmed }) => end(confirmed ? 'confirmed' : 'unconfirmed'),
      (error) => {
        if (!(error instanceof HifiError)) problem(error.stack);
        end(error.code);
      },
    );
    if (random.chance(0.02) && zone.volume) {
      // Only down: the ceiling makes no promise about a knob whose report is lost.
      const level = Math.max(zone.volume.min, unit.simulator.read(zone.id).volumeNative - 2 * zone.volume.step);
      unit.simulator.panel(zone.id, { volumeNative: level });
    }
    if (random.chance(0.005) && ++faults.disconnects) {
      unit.unplugged = true;
      clock.after(random.below(7000), () => (unit.unplugged = false));
    }
    if (random.chance(0.6)) await clock.tick(random.below(open > 10 ? 6000 : 600));
    for (const record of [rig.writes, rig.frames, rig.dropped, rig.changes]) record.length = 0;
  }

  faults.on = false;
  await clock.runUntil(() => open === 0, 600_000);
  if (open !== 0) problem(`${open} messages never ended`);
  await clock.tick(70_000);
  await clock.wait(refresh(device, rig.caller));
  await clock.tick(3000);
  for (const zone of device.zones.all) {
    const truth = unit.simulator.read(zone.id);
    // In standby a unit tells only that.
    for (const name of truth.power === false ? ['power'] : Object.keys(truth)) {
      const known = rig.state.zones[zone.id][name];
      const canBeAsked = zone.properties[name === 'volumeNative' ? 'volume' : name]?.ask;
      if (canBeAsked && known !== truth[name])
        problem(`zone ${zone.id} has ${name} ${truth[name]}, but the state says ${known}`);
    }
  }
  await rig.close();
  for (const fault of rig.faults) problem(fault.stack);
  return { problems, endings, faults };
}
