import assert from 'node:assert/strict';
import { catalogue } from '../../../../nodes/device/catalogue';
import { SimulatedUnit } from '../../../../src/core/simulation/simulated-unit';
import { FakeClock } from '../../../support/clock';

function bench(model) {
  const { entry } = catalogue.find(model);
  const clock = new FakeClock();
  const unit = new SimulatedUnit(entry, catalogue.model(entry), {}, clock);
  const heard = [];
  unit.attach({ data: (bytes) => heard.push(bytes), pulled() {} });
  const say = async (text, afterMs = 30) => {
    await clock.tick(afterMs);
    unit.receive(Buffer.from(text));
    return heard.splice(0).join('');
  };
  return { unit, say };
}

async function talks(model, exchanges) {
  const { say } = bench(model);
  for (const [command, reply] of exchanges) assert.equal(await say(command), reply, command);
}

describe('Rotel ASCII: the simulator', () => {
  it('answers as the RA-12’s list says', () =>
    talks('rotel-ra-12', [
      ['volume_40!', 'volume=40!'],
      ['volume_96!', 'volume=max!'],
      ['volume_min!', 'volume=min!'],
      ['mute!', 'mute=on!'],
      ['rcd!', 'source=analog_cd!'],
      ['tone_off!', 'tone=off!'],
      ['bass_-10!', 'bass=-10!'],
      ['balance_left!', 'balance=L01!'],
      ['dimmer!', 'dimmer_1!'],
      ['dimmer_3!', ''],
      ['get_product_type!', 'product_type=05,RA-12'],
      ['get_display1!', 'display1=20,CD            MUTE  '],
      ['get_display_size!', 'display_size=20,02!'],
    ]));

  it('ignores what the model does not have', () =>
    talks(
      'rotel-ra-12',
      ['volume_97!', 'vol_05!', 'pc_usb!', 'get_mute_status!', '\nmute!', 'power?get_volume!'].map((text) => [
        text,
        '',
      ]),
    ));

  it('answers commands in dialect 2 only once updates are on', () =>
    talks('rotel-a14', [
      ['vol_05!', ''],
      ['volume?', 'volume=05$'],
      ['rs232_update_on!', 'update_mode=auto$'],
      ['pcusb!', 'source=pc_usb$freq=44.1$'],
      ['balance_l15!', 'balance=L15$'],
      ['speaker_b!', 'speaker=a_b$'],
    ]));

  it('lists four zones on a C8', () =>
    talks('rotel-c8', [
      ['rs232_update_on!', 'update_mode=auto$'],
      ['z3:vol_07!', 'volume=20,20,07,20$'],
      ['z2:input_b!', 'input=a,b,a,a$'],
    ]));

  it('answers only for power in standby, and is deaf while it starts', async () => {
    const { unit, say } = bench('rotel-ra-12');
    assert.equal(await say('power_off!'), 'power=standby!');
    assert.equal(await say('get_volume!'), '');
    assert.equal(await say('power_on!'), 'power=on!');
    assert.equal(await say('get_volume!', 1000), '');
    assert.equal(await say('get_volume!', 3000), 'volume=20!');
    assert.equal(unit.missed.count, 1);
  });

  it('misses a command that follows another too closely', async () => {
    const { unit, say } = bench('rotel-ra-12');
    assert.equal(await say('volume_up!volume_up!'), 'volume=21!');
    assert.equal(unit.missed.count, 1);
  });
});
