import assert from 'node:assert/strict';
import { hex, simulate } from '../../../support/rig';

const VOLUME_UP = hex('FE 03 C4 14 00 DB');

describe('Rotel hex: simulator', () => {
  let rig;
  const level = (zone = '1') => rig.simulator.read(zone).volumeNative;
  const press = async (bytes, ms = 100) => {
    rig.unit.receive(bytes);
    await rig.tick(ms);
  };

  beforeEach(async () => {
    rig = await simulate('rotel-rsx-1067');
  });

  it('misses a key that comes too soon', async () => {
    await press(VOLUME_UP, 50);
    await press(VOLUME_UP);
    assert.deepEqual([level(), rig.unit.missed.count], [21, 1]);
  });

  it('is deaf after coming out of standby', async () => {
    for (const zone of ['1', '2']) rig.simulator.panel(zone, { power: false });
    await press(hex('FE 03 C4 14 4B 26'), 2000);
    await press(VOLUME_UP, 1000);
    await press(VOLUME_UP);
    assert.deepEqual([level(), rig.unit.missed.count], [21, 1]);
  });

  it('ignores another id, a bad checksum, a level off the scale, and keys in standby or while refusing', async () => {
    for (const bytes of ['FE 03 A3 14 00 BA', 'FE 03 C4 14 00 DC', 'FE 03 C4 30 61 58']) await press(hex(bytes));
    rig.unit.refusing = true;
    await press(VOLUME_UP);
    rig.unit.refusing = false;
    rig.simulator.panel('1', { power: false });
    await press(VOLUME_UP);
    assert.equal(level(), 20);
  });

  it('gives a key of type 10 to the zone on its display, for 3 s', async () => {
    await press(hex('FE 03 C4 10 23 FA'));
    await press(hex('FE 03 C4 10 0B E2'), 3100);
    await press(hex('FE 03 C4 10 0C E3'));
    assert.deepEqual([level('1'), level('2')], [19, 21]);
  });

  it('blinks while muted, and unmutes at Power On', async () => {
    await press(hex('FE 03 C4 14 6C 47'), 1200);
    assert.deepEqual(
      rig.frames.slice(-3).map(({ lines }) => lines[0].slice(14)),
      ['MUTE ON', '', 'MUTE ON'],
    );
    await press(hex('FE 03 C4 14 4B 26'));
    assert.equal(rig.simulator.read('1').mute, false);
  });

  it('reports tone, surround, the record source and speakers in each kind of display', async () => {
    for (const model of ['rotel-rsx-1067', 'rotel-rsx-1056']) {
      rig = await simulate(model);
      for (const mode of rig.describe().commands.find(({ id }) => id === 'surround').value.enum) {
        await rig.command('surround', mode);
        assert.equal(rig.state.zones[1].surround, mode);
      }
      for (const [command, value] of [['bassUp'], ['trebleDown'], ['recordSource', 'video5']]) {
        await rig.command(command, value);
      }
      assert.deepEqual([rig.state.zones[1].bass, rig.state.zones[1].treble, rig.state.recordSource], [2, -2, 'video5']);
    }
    rig = await simulate('rotel-rx-1050');
    await rig.command('speakerBToggle');
    assert.deepEqual(rig.state.speakers, ['A', 'B']);
  });

  it('has radio text on a tuner', async () => {
    rig = await simulate('rotel-rt-955');
    assert.equal(rig.state.radioText, 'Bach: Cello Suite No. 1 in G major');
  });
});
