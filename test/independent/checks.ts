import assert from 'node:assert/strict';
import { ScriptedRig } from '../support/rig';

export async function connect(model, unit, state = {}) {
  Object.assign(unit.state, state);
  const rig = new ScriptedRig(model, {}, (bytes) => unit.receive(bytes, rig.clock.now()));
  await rig.tick(10_000);
  return rig;
}

/** What a flow is told by a command. */
export async function outcome(rig, operation, value, more?) {
  const { payload, confirmed } = await rig.send(operation, value, more);
  return { payload, confirmed };
}

export const confirmed = (payload) => ({ payload, confirmed: true });
export const UNKNOWN = { payload: null, confirmed: false };

/** What every unit must do with its level. `scale` is that of the unit's own numbers. */
export function describeLevels(model, create, { scale = 'native', zone = undefined } = {}) {
  describe('its level', () => {
    let unit, rig, start;
    const volume = (value) => outcome(rig, 'volume', value, { unit: scale, zone });

    beforeEach(async () => {
      unit = create();
      start = { ...unit.state };
      rig = await connect(model, unit);
    });

    it('sets a level', async () => {
      assert.deepEqual(await volume(start.level - 15), confirmed(start.level - 15));
      assert.deepEqual(unit.state, { ...start, level: start.level - 15 });
    });

    for (const [name, value, drop] of [
      ['a step', 'down', 1],
      ['a change', { step: -5 }, 5],
    ] as const) {
      it(`makes ${name} down from where the knob has left the level`, async () => {
        unit.state.level -= 20;
        await rig.tick(2500);
        const level = start.level - 20 - drop;
        assert.deepEqual(await volume(value), confirmed(level));
        assert.deepEqual(unit.state, { ...start, level });
      });
    }

    it('reaches every whole level', async () => {
      const { min, max } = rig.describe().zones[0].volume;
      for (let level = min; level <= max; level++) {
        assert.deepEqual(await volume(level), confirmed(level));
        assert.equal(unit.state.level, level);
      }
    });

    for (const [way, change] of [
      ['down', -20],
      ['up', 10],
    ] as const) {
      it(`fades ${way} to the end`, async () => {
        const level = start.level + change;
        const { answer } = rig;
        let loudest = start.level;
        rig.answer = (bytes) => {
          const replies = answer(bytes);
          loudest = Math.max(loudest, unit.state.level);
          return replies;
        };
        assert.deepEqual(await volume({ level, fade: 5 }), confirmed(level));
        assert.equal(unit.state.level, level);
        assert.equal(loudest, Math.max(start.level, level));
      });
    }
  });
}
