import assert from 'node:assert/strict';
import { toy } from '../../support/toy';

const CANNOT_BE_ASKED = { volume: { set: true, step: true, push: true } };

describe('what is remembered of a zone', () => {
  it('keeps a step back on a new link if the last report was at the ceiling', async () => {
    const rig = await toy(CANNOT_BE_ASKED, { maxVolume: 50 });
    await rig.turn('volume', 50);
    await rig.hangUp();
    await rig.tick(1000);
    assert.equal((await rig.send('volume', 'up')).limited, true);
    assert.equal(rig.zones[1].volume, 50);
  });

  it('does not trust a level from before a raw command', async () => {
    const rig = await toy({}, { maxVolume: 50, unsafe: true });
    rig.mum = true;
    rig.start('command', '1 volume 50', { command: 'raw' });
    assert.equal((await rig.send('volume', 'up')).limited, true);
    assert.equal(rig.zones[1].volume, 50);
  });

  it('does not trust a level from before a lost link', async () => {
    const rig = await toy({}, { maxVolume: 50 });
    await rig.hangUp();
    rig.zones[1].volume = 50;
    assert.equal((await rig.send('volume', 'up')).limited, true);
    assert.equal(rig.zones[1].volume, 50);
  });

  it('keeps the wait after power on through a lost link', async () => {
    const rig = await toy();
    await rig.turn('power', false);
    await rig.send('power', true);
    await rig.hangUp();
    await rig.send('source', 'tape');
    assert.ok(rig.writes[1].at - rig.writes[0].at >= 3000);
  });

  it('ends a fade when the zone is switched off by hand', async () => {
    const rig = await toy();
    const fade = rig.start('volume', { level: 60, fade: 10 });
    await rig.tick(2100);
    await rig.turn('power', false);
    assert.equal((await rig.clock.wait(fade)).superseded, true);
    assert.equal(rig.zones[1].volume, 28);
  });
});
