import assert from 'node:assert/strict';
import { runExample } from '../../support/node-red';
import { eventually } from '../../support/wait';

const EXAMPLE = 'Rotel - film night and the terrace';

describe(`example: ${EXAMPLE}`, () => {
  let nodeRed, unit, stop;
  before(async function () {
    this.timeout(90_000);
    ({ nodeRed, unit, stop } = await runExample(EXAMPLE));
    await feedback('power', true);
  });
  after(() => stop?.());

  const feedback = (property, value) =>
    nodeRed.next('Feedback', ({ topic, payload }) => topic === `Cinema/3/${property}` && payload === value);

  /** `bytes` is what must reach the unit, Display Refresh aside. */
  async function press(button, bytes) {
    unit.clear();
    await nodeRed.inject(button);
    const msg = await nodeRed.next('Result');
    assert.equal(unit.hex.replace(/ ?FE 03 A3 10 FF B5/g, '').trim(), bytes);
    assert.equal(msg.hifi.confirmed, true);
    return msg.payload;
  }

  it('sets up a film', async () => {
    await press('Film', 'FE 03 A3 14 4B 05 FE 03 A3 14 05 BF FE 03 A3 10 5D 13');
    const { lines } = await press('Read the display', '');
    assert.deepEqual(lines, ['VIDEO 1       VOL  20', 'DOLBY PLII C']);
    await press('More bass', 'FE 03 A3 10 0F C5 FE 03 A3 10 0F C5');
  });

  it('plays a CD in zone 3', async () => {
    assert.equal(await press('Terrace', 'FE 03 A3 17 4B 08 FE 03 A3 17 02 BF FE 03 A3 33 18 F1'), 25);
  });

  it('follows zone 3 through the display', async () => {
    unit.simulator.panel('3', { source: 'video2', volumeNative: 48, mute: true });
    await feedback('source', 'video2');
    await feedback('volume', 50);
    await feedback('mute', true);
  });

  it('switches every zone off', async () => {
    await press('Good night', 'FE 03 A3 10 71 27');
    await feedback('power', false);
  });
});

describe('a Rotel that is set up as another model', () => {
  it('is named in the log', async function () {
    this.timeout(90_000);
    const edit = (flows) => (flows.find(({ type }) => type === 'hifi-device').model = 'rotel-rsx-1560');
    const { nodeRed, unit, stop } = await runExample(EXAMPLE, { edit });
    try {
      unit.simulator.panel('1', { volumeNative: 30 });
      await eventually(() => nodeRed.log.includes('The unit answers as a Rotel RSP-1570 (id A3)'));
    } finally {
      await stop();
    }
  });
});
