import assert from 'node:assert/strict';
import { catalogue } from '../../nodes/device/catalogue';
import { hasControl, isDefinite, isReported } from '../../src/core/model/model';
import { fromPercent } from '../../src/core/model/scale';
import { itIf } from '../support/generated';
import { failsWith, simulate } from '../support/rig';

const ATTEMPTS = { power: 'on', mute: 'toggle', volume: 'down', source: 'next', preset: 'next', playback: 'play' };

/** Long enough for a poll, an idle check, or a display that blinks. */
const NOTICE_MS = 25_000;

/** Where playback works on a unit that has other sources too: Rotel's USB socket, a CD, or a Nexus's iPod dock. */
const PLAYERS = ['usb', 'cd', 'input5'];

for (const id of catalogue.ids) {
  const { zones } = catalogue.model(catalogue.find(id).entry);
  const has = (control) => zones.some((zone) => hasControl(zone, control));
  const lacks = (control) => zones.some((zone) => !hasControl(zone, control));
  const reports = (property) => zones.some((zone) => isReported(zone.properties[property]));

  describe(`${id}: controls`, () => {
    let rig;
    const zonesWith = (control) => {
      const listed = rig.describe().zones.filter(({ controls }) => controls.includes(control));
      return listed.map((zone) => rig.device.zones.get(zone.id));
    };
    const truth = (zone) => rig.simulator.read(zone.id);

    /** The unit has the value, and says so if it can. */
    function assertReached(zone, property, result, value, payload = value) {
      assert.equal(
        truth(zone)[property === 'volume' ? 'volumeNative' : property],
        value,
        `zone ${zone.id} ${property}`,
      );
      if (!isReported(zone.properties[property])) return;
      assert.deepEqual([result.payload, result.confirmed], [payload, true], `zone ${zone.id} ${property}`);
    }

    beforeEach(async () => {
      rig = await simulate(id);
    });

    afterEach(async () => {
      assert.equal(rig.unit.missed.count, 0, rig.unit.missed.reason);
      assert.deepEqual(rig.dropped, []);
      assert.deepEqual(rig.notices, []);
      for (const { zone, property, event } of rig.changes) {
        const listed = zone === undefined ? rig.device.model.properties : rig.device.zones.byId(zone)?.properties;
        const name = property === 'volumeNative' ? 'volume' : property;
        assert.ok(
          !listed || name === 'connection' || listed[name],
          `${event ? 'Event' : 'Property'} ${name} is not listed`,
        );
      }
      await rig.close();
      assert.equal(rig.clock.pending, 0, 'timers left after close');
    });

    it('comes online and reports what can be asked', () => {
      assert.equal(rig.state.connection, 'online');
      assert.ok(rig.device.zones.all.length > 0);
      for (const zone of rig.device.zones.all) {
        for (const [property, value] of Object.entries(truth(zone))) {
          const access = zone.properties[property === 'volumeNative' ? 'volume' : property];
          const reported = rig.state.zones[zone.id][property];
          if (access?.ask || reported !== undefined) assert.equal(reported, value, `zone ${zone.id} ${property}`);
        }
      }
    });

    itIf(
      Object.keys(ATTEMPTS).some(lacks),
      'refuses every control that it does not list, and sends nothing',
      async () => {
        for (const zone of rig.describe().zones) {
          for (const [control, value] of Object.entries(ATTEMPTS)) {
            if (zone.controls.includes(control)) continue;
            await failsWith(rig.send(control, value, { zone: zone.id }), 'HIFI_UNSUPPORTED');
          }
        }
        assert.deepEqual(rig.takeHex(), []);
      },
    );

    itIf(has('power') || has('mute'), 'switches power and mute', async () => {
      for (const property of ['mute', 'power']) {
        for (const zone of zonesWith(property)) {
          const start = truth(zone)[property];
          for (const value of [!start, start]) {
            const result = await rig.send(property, isDefinite(zone, property) ? value : 'toggle', { zone: zone.id });
            assertReached(zone, property, result, value);
          }
        }
      }
    });

    itIf(has('volume'), 'sets and steps the volume', async () => {
      for (const zone of zonesWith('volume')) {
        const more = { zone: zone.id, unit: zone.volume?.unit };
        if (isDefinite(zone, 'volume')) {
          for (const level of [45, 0, 35].map((percent) => fromPercent(zone.volume, percent))) {
            assertReached(zone, 'volume', await rig.send('volume', level, more), level);
          }
          assert.equal((await rig.send('volume', 'get', more)).payload, truth(zone).volumeNative);
        } else await failsWith(rig.send('volume', '40%', more), 'HIFI_UNSUPPORTED');
        for (const [key, direction] of [
          ['up', 1],
          ['up', 1],
          ['down', -1],
        ]) {
          const before = truth(zone).volumeNative;
          const result = await rig.send('volume', key, more);
          assert.equal(Math.sign(truth(zone).volumeNative - before), direction, `zone ${zone.id} ${key}`);
          assertReached(zone, 'volume', result, truth(zone).volumeNative);
        }
      }
    });

    itIf(has('source'), 'selects every source', async () => {
      for (const zone of zonesWith('source')) {
        // From the last, so that each one is a change.
        const sources = zone.sources
          .toReversed()
          .filter((source, index) => index > 0 || source.id !== truth(zone).source);
        for (const source of zone.properties.source.set ? sources : []) {
          assertReached(zone, 'source', await rig.send('source', source.id, { zone: zone.id }), source.id);
        }
        if (!zone.properties.source.step && !isReported(zone.properties.source)) continue;
        const before = truth(zone).source;
        await rig.send('source', 'next', { zone: zone.id });
        assert.notEqual(truth(zone).source, before);
      }
    });

    async function selectFirstOf(zone, sources = []) {
      const source = sources.find((wanted) => zone.sources.some(({ id }) => id === wanted));
      if (source && isDefinite(zone, 'source')) await rig.send('source', source, { zone: zone.id });
    }

    itIf(has('preset'), 'recalls, steps, tunes and stores presets', async () => {
      for (const zone of zonesWith('preset')) {
        const { numbers, step, store, bands = [] } = zone.presets;
        const send = (value) => rig.send('preset', value, { zone: zone.id });
        await selectFirstOf(zone, zone.presets.sources);
        for (const band of bands.toReversed()) {
          const frequency = Number((band.min + 10 * band.step).toFixed(2));
          const { payload } = await send({ band: band.id, frequency });
          if (isReported(rig.device.model.properties.frequency)) assert.equal(payload?.frequency, frequency);
        }
        if (numbers) {
          const { payload } = await send(numbers.min + 1);
          if (isReported(rig.device.model.properties.preset))
            assert.match(String(payload?.preset), new RegExp(`^\\D*${numbers.min + 1}$`));
        }
        for (const value of [...(step ? ['next', 'previous'] : []), ...(store ? [{ store: numbers.min + 2 }] : [])]) {
          rig.take();
          await send(value);
          assert.ok(rig.take().length > 0);
        }
      }
    });

    itIf(has('playback'), 'drives playback', async () => {
      for (const zone of zonesWith('playback')) {
        await selectFirstOf(zone, PLAYERS);
        for (const action of zone.playback) {
          if (zone.playback.includes('play')) await rig.send('playback', 'play', { zone: zone.id });
          rig.take();
          const { payload } = await rig.send('playback', action, { zone: zone.id });
          assert.ok(rig.take().length > 0 || action === 'play', action);
          const expected = { play: /playing/, pause: /paused/, stop: /stopped|paused/ }[action];
          if (expected && isReported(zone.properties.playback)) assert.match(String(payload), expected);
          await rig.tick(3000);
        }
      }
    });

    itIf(['volume', 'source', 'mute', 'power'].some(reports), 'reports a hand on the front panel', async () => {
      for (const zone of rig.device.zones.all) {
        const changes = {
          volume: zone.volume && { volumeNative: fromPercent(zone.volume, 37) },
          source: zone.sources.length > 1 && {
            source: zone.sources.find((source) => source.id !== truth(zone).source).id,
          },
          mute: { mute: true },
        };
        for (const [property, change] of Object.entries(changes)) {
          if (!change || !isReported(zone.properties[property])) continue;
          const [[name, value]] = Object.entries(change);
          rig.simulator.panel(zone.id, change);
          await rig.clock.runUntil(() => rig.state.zones[zone.id][name] === value, NOTICE_MS);
          assert.equal(rig.state.zones[zone.id][name], value, `zone ${zone.id} ${name}`);
          assert.equal(rig.device.isCommanded(zone.id, name), false);
        }
      }
      const [first] = rig.device.zones.all;
      if (!isReported(first.properties.power)) return;
      rig.simulator.panel(first.id, { power: false });
      assert.ok(await rig.clock.runUntil(() => rig.state.zones[first.id].power === false, NOTICE_MS));
    });
  });
}
