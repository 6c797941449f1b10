import assert from 'node:assert/strict';
import { catalogue } from '../../nodes/device/catalogue';
import { configure, Device, perform } from '../../src/core';
import { toHex } from '../../src/core/input/values';
import { canBeAsked } from '../../src/core/model/model';
import { Bench, BRIDGE, NETWORK, SERIAL } from './support';

const text = (pattern) => (bytes) => pattern.test(bytes.toString('latin1'));
const hex = (pattern) => (bytes) => pattern.test(toHex(bytes));

/** All that a search may send, in the vendors' bytes. */
const QUERIES = {
  rotel: [text(/^(!|get_current_power!|get_product_type!|(amp:)?(power|model)\?)$/), hex(/^FE 03 .. 10 FF ..$/)],
  casa: [hex(/^B0 01$/)],
  ta: [hex(/^01 03 C4 64 02 2E$/)],
  sony: [hex(/^02 03 A0 82 00 DB$/)],
  linn: [(bytes) => Buffer.from(bytes.map((byte) => byte & 0x7f)).toString() === '$STANDBY ?$\r\n'],
  nexus: [text(/^ZONES\?\r$/)],
  lode: [(bytes) => bytes.toString().replaceAll('\0', '') === '?PLAYERS\r\n'],
  sa50: [(bytes) => /^MCU\+(DEV|INF)\+GET$/.test(bytes.subarray(20).toString())],
};

const alike = (ids, asked = ids) => Object.fromEntries(asked.map((id) => [id, ids]));
/** The models whose answer fits others too. */
const ALIKE = {
  ...alike(['sony-str-da4es', 'sony-str-da7es', 'sony-str-va333es', 'sony-str-vz555es']),
  ...alike(['rotel-rsp-1576', 'rotel-rsp-1582', 'rotel-rap-1580']),
  ...alike(['arylic-up2stream', 'arylic-s10-plus', 'arylic-sa50'], ['arylic-s10-plus', 'arylic-sa50']),
};

/** What a device finds on the unit, and every byte that it needs to read it and to carry out a first command. */
async function use(bench, place) {
  const { clock, model, unit } = bench;
  const saved = { model: model.id, ...place };
  const configuration = configure(catalogue, saved);
  const device = new Device(configuration, { clock, createTransport: () => bench.transport(configuration.settings) });
  const panels = model.zones.map(({ id }) => unit.simulator.read(id));
  bench.writes = [];
  bench.mute = false;
  device.start();
  await clock.tick(4000);
  const state = device.snapshot();
  const zone = device.zones.all[0];
  const [control, value] = zone.properties.volume
    ? ['volume', 'down']
    : zone.playback
      ? ['playback', 'play']
      : zone.presets
        ? ['preset', 1]
        : ['power', 'toggle'];
  const command = perform(device, control, { caller: { closed: false }, zone: zone.id, value });
  const result = await clock.wait(command.catch((error) => error.code));
  await clock.wait(device.close());
  return { panels, state, result, writes: bench.writes.map(({ bytes }) => toHex(bytes)) };
}

for (const family of catalogue.families) {
  describe(`finding a unit by ${family.brand}`, () => {
    for (const entry of family.models) {
      const model = catalogue.model(entry);
      const places = [...(model.line ? [SERIAL, BRIDGE] : []), ...(model.tcpPort ? [NETWORK] : [])];

      it(`${entry.id} is found at its baud rate and port, within 30 s`, async () => {
        for (const place of places) {
          for (const quirks of [[], ...(entry.quirks ?? []).map((quirk) => [quirk])]) {
            // That one answers only on the network.
            if (quirks.includes('prefix') && place === SERIAL) continue;
            const bench = new Bench(entry.id, { quirks });
            if (!canBeAsked(model)) bench.clock.after(25_000, () => bench.unit.simulator.panel('1', { power: false }));
            const { found, message } = await bench.detect(place);
            const about = `${JSON.stringify([place, quirks, found])} ${message}`;
            const own = found.find((each) => each.model === entry.id);
            assert.ok(own?.said, about);
            assert.equal(own.baudRate, place === SERIAL ? model.line.baudRate : undefined, about);
            assert.equal(own.port, place === NETWORK ? model.tcpPort : place.port, about);
            assert.deepEqual(
              found.map((each) => each.model),
              ALIKE[entry.id] ?? [entry.id],
              about,
            );
            assert.ok(bench.clock.now() <= 30_000, about);
            assert.equal(bench.openLinks, 0);
          }
        }
      });

      it(`${entry.id} gets only queries, and is left as it was, on or in standby`, async () => {
        for (const [power, mute, place] of [
          [true, false, places[0]],
          [false, false, places[0]],
          [true, true, places.includes(BRIDGE) ? BRIDGE : NETWORK],
        ]) {
          const [searched, untouched] = [new Bench(entry.id), new Bench(entry.id)];
          for (const { unit, clock } of [searched, untouched]) {
            if (!power) for (const { id } of model.zones) unit.simulator.panel(id, { power });
            await clock.tick(100);
          }
          searched.mute = mute;
          await searched.detect(place);
          await untouched.clock.tick(searched.clock.now() - untouched.clock.now());
          assert.ok(searched.writes.length > 0);
          for (const { bytes } of searched.writes)
            assert.ok(
              QUERIES[family.id].some((is) => is(bytes)),
              toHex(bytes),
            );
          assert.equal(searched.unit.missed.count, 0, searched.unit.missed.reason);
          assert.deepEqual(await use(searched, place), await use(untouched, place));
        }
      });
    }
  });
}
