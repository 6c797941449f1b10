import assert from 'node:assert/strict';
import { catalogue } from '../../../nodes/device/catalogue';
import { configure } from '../../../src/core/device/catalogue';
import { readExample, runExample } from '../../support/node-red';
import { serve } from '../../support/served-unit';
import { eventually } from '../../support/wait';

const NAME = 'Rotel - listen to the computer on an A14';

describe(`example: ${NAME}`, () => {
  let nodeRed, unit, stop;
  const others = [];
  before(async function () {
    this.timeout(90_000);
    ({ nodeRed, unit, stop } = await runExample(NAME));
    await nodeRed.next('Feedback', ({ topic }) => topic === 'Study/1/volume');
  });
  after(async () => {
    await stop?.();
    await Promise.all(others.map((other) => other.close()));
  });

  async function press(button, payload) {
    await nodeRed.inject(button);
    const msg = await nodeRed.next('Result');
    assert.deepEqual([msg.payload, msg.hifi.confirmed], [payload, true], button);
  }

  /** The same flow, with its device set to `model` and another unit behind it. */
  async function swap(model, unitModel, options?) {
    const other = await serve(unitModel, options);
    others.push(other);
    const flows = readExample(NAME);
    Object.assign(
      flows.find(({ type }) => type === 'hifi-device'),
      other.tcp,
      { model },
    );
    await nodeRed.deploy(flows);
    return other;
  }

  it('needs only a host for a real A14', () => {
    assert.equal(configure(catalogue, { model: 'rotel-a14', transport: 'tcp', host: '127.0.0.1' }).settings.port, 9590);
  });

  it('switches on, chooses PC-USB and sets the volume', async () => {
    await press('Standby', false);
    await press('Listen', 30);
    assert.match(unit.text, /power_off!.*power_on!.*pcusb!.*vol_29!/);
    assert.deepEqual(unit.simulator.read('1'), { power: true, mute: false, source: 'pcusb', volumeNative: 29 });
    await nodeRed.next('Feedback', ({ topic, payload }) => topic === 'Study/sampleRate' && payload === 44.1);
  });

  it('sends Rotel’s own commands', async () => {
    await press('Speakers B', { speakers: ['A', 'B'], speakerA: true, speakerB: true });
    await press('Bass +2', { bass: 2 });
    assert.match(unit.text, /speaker_b!.*bass_\+02!/);
  });

  it('shows the knob as feedback', async () => {
    unit.simulator.panel('1', { volumeNative: 48 });
    await nodeRed.next('Feedback', ({ topic, payload }) => topic === 'Study/1/volume' && payload === 50);
  });

  for (const [dialect, words] of [
    [1, /pc_usb!.*volume_29!/],
    [2, /pcusb!.*vol_29!/],
  ]) {
    it(`runs unchanged on an RA-1572 that speaks dialect ${dialect}`, async () => {
      const other = await swap('rotel-ra-1572', 'rotel-ra-1572', { dialect });
      await press('Listen', 30);
      assert.match(other.text, words);
    });
  }

  it('says in the log when another model answers', async () => {
    await swap('rotel-a14', 'rotel-michi-x5');
    await eventually(() => nodeRed.log.includes('The unit calls itself "X5", but the device is set to the Rotel A14.'));
  });
});
