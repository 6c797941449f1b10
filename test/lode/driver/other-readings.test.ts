import assert from 'node:assert/strict';
import { failsWith, simulate } from '../../support/rig';
import { MODEL, scripted } from '../scripted';

const study = { zone: 'Study' };
const start = (rig, command, value) => rig.start('command', value, { command, ...study });

describe('lode: a server whose errors come after the ping', () => {
  it('gives each error to its own command', async () => {
    const rig = await simulate(MODEL, {}, ['lateErrors']);
    const [bad, good] = ['nowhere', 'library:A:ALBUM/Goldberg%20Variations'].map((uri) =>
      start(rig, 'addToQueue', uri),
    );
    assert.equal((await rig.send('mute', true, study)).confirmed, true);
    await failsWith(bad, 'HIFI_REFUSED', /error 2/);
    assert.equal((await good).confirmed, false);
  });

  it('takes an error in the same read as the answer to the ping', async () => {
    const rig = await scripted({ '#PING': '~ACK\r\n~ERROR,2' });
    await failsWith(rig.command('playNext', 'a', study), 'HIFI_REFUSED');
  });

  for (const [command, value, line, report] of [
    ['playNow', 'a', '#PLAYNOW,Study,""a""', '~TRACK,Study,""a"",""b"",""Old"",,1,2,9'],
    ['seek', 10, '#SEEK,Study,10,100', '~TRACKPROGRESS,Study,221,22,10,00:22,03:41,03:19'],
  ]) {
    it(`does not confirm ${command} by an unasked report ahead of its error`, async () => {
      const rig = await scripted({ [line]: report });
      const result = start(rig, command, value);
      await rig.tick(150);
      await rig.push('~ERROR,2\r\n');
      await failsWith(result, 'HIFI_REFUSED');
    });
  }

  it('waits longer once an error has come too late', async () => {
    const rig = await scripted();
    const refusedAfter600 = async () => {
      const result = start(rig, 'playNext', 'a');
      await rig.tick(600);
      await rig.push('~ERROR,2\r\n');
      return result;
    };
    assert.equal((await refusedAfter600()).confirmed, false);
    await failsWith(refusedAfter600(), 'HIFI_REFUSED');
  });

  it('still queues a whole page of entries in time', async () => {
    const rig = await scripted();
    const results = Array.from({ length: 100 }, () => start(rig, 'addToQueue', 'a'));
    await rig.clock.wait(Promise.all(results));
    assert.equal(rig.lines().filter((line) => line.startsWith('#ADDTOQUEUE')).length, 100);
  });
});

describe('lode: the two spellings of the play mode', () => {
  it('tries the other when the first is read as a query, and keeps to it', async () => {
    const rig = await simulate(MODEL, {}, ['playModeIsQuery']);
    for (const mode of ['shuffle', 'repeatAll']) {
      const { confirmed } = await rig.command('playMode', mode, study);
      assert.deepEqual([confirmed, rig.state.zones.Study.playMode], [true, mode]);
    }
    assert.deepEqual(
      rig.takeText().map((line) => line.trim()),
      ['#PLAYMODE,Study,SHUFFLE', '#PING', '#SETPLAYMODE,Study,SHUFFLE', '#SETPLAYMODE,Study,REPEAT_ALL'],
    );
  });

  it('tries the other when the first is ignored', async () => {
    const rig = await scripted({ '#SETPLAYMODE,Study,SHUFFLE': '~PLAYMODE,Study,SHUFFLE' });
    assert.equal((await rig.command('playMode', 'shuffle', study)).confirmed, true);
  });

  it('is unconfirmed, and keeps to the first, when a player only stays in its mode', async () => {
    const rig = await scripted({
      '#PLAYMODE,Study,SHUFFLE': '~PLAYMODE,Study,NORMAL',
      '#SETPLAYMODE,Study,SHUFFLE': '~ERROR,1',
    });
    for (const round of [1, 2]) {
      assert.equal((await rig.command('playMode', 'shuffle', study)).confirmed, false);
      assert.equal(rig.lines()[0], '#PLAYMODE,Study,SHUFFLE', `round ${round}`);
    }
  });
});

describe('lode: text, placeholders and missing queries', () => {
  it('gives up a query that is ignored for one player, and still reads the others', async () => {
    const rig = await scripted({ '?NEXTTRACK,Study': [] });
    await rig.tick(120_000);
    rig.lines();
    await rig.clock.wait(rig.device.refresh());
    assert.deepEqual(
      rig.lines().filter((line) => line.startsWith('?NEXTTRACK')),
      ['?NEXTTRACK,Lounge', '?NEXTTRACK,Bedroom'],
    );
  });

  it('sends text with a comma in doubled quotes', async () => {
    const lines = ['#SEARCH,Study,A:,A:ALBUMARTIST:,""Earth, Wind & Fire"",0,100', '#SAVEQUEUE,Study,""Slow, late""'];
    const rig = await scripted({ [lines[0]]: '~BROWSE,0,0', [lines[1]]: '~QUEUECHANGED,Study,12' });
    await rig.command('search', 'Earth, Wind & Fire', study);
    await rig.command('saveQueue', 'Slow, late', study);
    assert.deepEqual(
      rig.lines().filter((line) => line.includes('Study')),
      lines,
    );
  });

  it('takes a length of -1 as none', async () => {
    const rig = await scripted();
    await rig.push('~TRACKPROGRESS,Study,-1,22,0,00:22,,\r\n');
    assert.deepEqual([rig.state.zones.Study.duration, rig.state.zones.Study.position], [null, 22]);
  });
});
