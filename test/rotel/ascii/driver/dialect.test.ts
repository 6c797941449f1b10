import assert from 'node:assert/strict';
import { failsWith, Rig, simulate } from '../../../support/rig';
import { FIRST, mismatched, scripted, SECOND } from '../support';

const RA_1572 = { model: 'rotel-ra-1572' };

describe('Rotel ASCII: finding the dialect', () => {
  for (const [dialect, words] of [
    [1, ['volume_48!', 'pc_usb!', 'tone_off!']],
    [2, ['vol_48!', 'pcusb!', 'bypass_on!']],
  ]) {
    it(`drives an RA-1572 in dialect ${dialect} with no setting, from the first command`, async () => {
      const rig = await mismatched(RA_1572, 'rotel-ra-1572', { dialect }, 0);
      const results = [
        await rig.send('volume', 50),
        await rig.send('source', 'PC-USB'),
        await rig.command('toneBypass', true),
      ];
      assert.deepEqual(
        results.map(({ payload }) => payload),
        [50, 'pcusb', { toneBypass: true }],
      );
      assert.deepEqual(rig.takeText().slice(-3), words);
      await rig.tick(3000);
      assert.deepEqual(
        [rig.state.connection, rig.state.speakers, rig.notices, rig.other.missed.count],
        ['online', ['A'], [], 0],
      );
    });
  }

  it('reaches the commands that only dialect 1 has, with no setting', async () => {
    const answers = {
      ...FIRST,
      'get_mute_status!': 'mute=off!',
      'get_current_speaker!': 'speaker=a!',
      'get_current_dimmer!': 'dimmer=3!',
      'get_product_type!': 'product_type=07,RA-1572',
      'get_display1!': 'display1=05,Hello',
      'get_power_mode!': 'power_mode=quick!',
      'aux!': 'source=aux1!',
    };
    const rig = await scripted('rotel-ra-1572', answers);
    await rig.command('menu');
    assert.deepEqual((await rig.command('getDisplayLine', 1)).payload, { line: 1, text: 'Hello' });
    assert.deepEqual((await rig.command('getPowerMode')).payload, { powerMode: 'quick' });
    assert.equal((await rig.send('source', 'aux')).payload, 'aux');
    assert.deepEqual(rig.takeText(), ['menu!', 'get_display1!', 'get_power_mode!', 'aux!']);
    assert.deepEqual([rig.state.display, rig.state.dimmer], [['Hello', ''], 3]);
  });

  it('lists them as the older firmware’s, and keeps them from a newer unit', async () => {
    const rig = await simulate('rotel-ra-1572');
    assert.equal(rig.describe().commands.find(({ id }) => id === 'menu').label, 'Menu (older firmware)');
    await failsWith(rig.command('menu'), 'HIFI_UNSUPPORTED', /dialect 2/);
    assert.deepEqual(rig.takeText(), []);
  });

  it('switches on an older unit that says nothing in standby, and then finds its dialect', async () => {
    const rig = await scripted('rotel-ra-1572', {}, {}, 10_000);
    rig.answer = (bytes) => {
      if (String(bytes) !== 'power_on!') return undefined;
      rig.answer = (next) => ({ ...FIRST, 'volume_48!': 'volume=48!' })[String(next)];
      return 'power=on!';
    };
    assert.equal((await rig.send('power', 'on')).confirmed, true);
    assert.equal((await rig.send('volume', 50)).confirmed, true);
  });

  it('uses only queries for power, and ends the one that was not understood', async () => {
    const rig = await mismatched(RA_1572, 'rotel-ra-1572', { dialect: 1 });
    assert.deepEqual(rig.opening.slice(0, 4), ['power?', '!', 'get_current_power!', 'display_update_auto!']);
  });

  it('starts with the last dialect on a new link', async () => {
    const rig = await mismatched(RA_1572, 'rotel-ra-1572', { dialect: 1 });
    rig.other.unplugged = true;
    rig.other.unplugged = false;
    await rig.tick(5000);
    assert.equal(rig.takeText(true)[0], 'get_current_power!');
  });

  it('follows a firmware update on a link that stays open', async () => {
    const rig = await scripted(
      'rotel-ra-1572',
      { ...FIRST, 'get_product_type!': 'product_type=07,RA-1572' },
      {},
      60_000,
    );
    rig.answer = (bytes) => ({ ...SECOND, 'model?': 'model=RA-1572$', 'vol_dwn!': 'volume=39$' })[String(bytes)];
    await rig.tick(30_000);
    assert.ok(rig.takeText(true).includes('rs232_update_on!'));
    assert.equal((await rig.send('volume', 'down')).confirmed, true);
  });

  it('guesses no words for a silent unit, but can switch it on', async () => {
    const rig = await scripted('rotel-ra-1572', {});
    await failsWith(rig.send('volume', 10), 'HIFI_TIMEOUT');
    await failsWith(rig.send('power', 'on'), 'HIFI_TIMEOUT');
    assert.deepEqual(
      new Set(rig.takeText(true)),
      new Set(['power?', '!', 'get_current_power!', 'amp:power?', 'power_on!']),
    );
  });

  it('says when the unit’s dialect lacks a command', async () => {
    const rig = await mismatched({ model: 'rotel-rcd-1572' }, 'rotel-rcd-1572', { dialect: 1 });
    await failsWith(rig.command('getTrack'), 'HIFI_UNSUPPORTED', /dialect 1/);
    assert.equal((await rig.send('playback', 'play')).payload, 'playing');
  });
});

describe('Rotel ASCII: the option dialect', () => {
  it('skips the search, and lists that dialect’s commands', async () => {
    const rig = await mismatched({ ...RA_1572, options: { dialect: '1' } }, 'rotel-ra-1572', { dialect: 1 });
    assert.ok(rig.opening.every((text) => text.endsWith('!') && text !== '!'));
    const hasMenu = (device) => device.describe().commands.some(({ id }) => id === 'menu');
    const newer = await simulate('rotel-ra-1572', { options: { dialect: 2 } });
    assert.deepEqual([hasMenu(rig), hasMenu(newer)], [true, false]);
  });

  it('is checked', () => {
    assert.throws(() => new Rig({ ...RA_1572, transport: 'simulator', options: { dialect: 3 } }), /auto, 1, 2/);
  });

  it('is named when it is wrong', async () => {
    const rig = await mismatched({ ...RA_1572, options: { dialect: 2 } }, 'rotel-ra-1572', { dialect: 1 }, 20_000);
    assert.deepEqual(rig.notices, ['The unit answers in dialect 1. Set the device\'s option "dialect" to auto or 1.']);
  });
});

describe('Rotel ASCII: another model', () => {
  for (const [model, unit, text] of [
    ['rotel-a14', 'rotel-michi-x3', /"X3".*Rotel A14/],
    ['rotel-ra-12', 'rotel-ra-1570', /"RA-1570".*Rotel RA-12/],
    ['rotel-a14', 'rotel-ra-12', /"RA-12".*Rotel A14/],
    ['rotel-ra-12', 'rotel-a14', /"A14".*Rotel RA-12/],
  ]) {
    it(`names the ${unit} behind a device set to ${model}`, async () => {
      const rig = await mismatched({ model }, unit, {}, 60_000);
      assert.equal(rig.notices.length, 1);
      assert.match(rig.notices[0], text);
    });
  }

  it('says that the chosen model stays in use for a name that it lacks', async () => {
    const rig = await scripted('rotel-a14', { ...SECOND, 'model?': 'model=S14$', 'mute_on!': 'mute=on$' });
    assert.deepEqual(rig.notices, [
      'The unit calls itself "S14", which is not among the models. The device goes on using the commands of the Rotel A14.',
    ]);
    assert.equal((await rig.send('mute', true)).confirmed, true);
  });

  it('gives the reason in errors too', async () => {
    const rig = await mismatched({ model: 'rotel-a14' }, 'rotel-ra-12', {}, 20_000);
    await failsWith(rig.send('volume', 10), 'HIFI_TIMEOUT', /calls itself "RA-12"/);
  });

  it('accepts a later edition of the same model', async () => {
    assert.deepEqual((await scripted('rotel-a14', { ...SECOND, 'model?': 'model=A14MKII$' })).notices, []);
  });

  it('does not believe a name that came once', async () => {
    const names = ['model=A1x$', 'model=A14$'];
    const rig = await scripted('rotel-a14', SECOND, {}, 0);
    rig.answer = (bytes) => (String(bytes) === 'model?' ? names.shift() : SECOND[String(bytes)]);
    await rig.tick(3000);
    assert.deepEqual([names, rig.notices], [[], []]);
  });
});
