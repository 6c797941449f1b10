import assert from 'node:assert/strict';
import everyNode from '../compat/flow.json';
import newerNodes from '../compat/flow-0.2.json';
import { editorReady, launchBrowser, openDialog, openPage, pressDone, savedNode, settled } from '../support/browser';
import { startNodeRed } from '../support/node-red';

const like = (id, more) => ({ ...everyNode.find((node) => node.id === id), ...more });

/** Values that no list holds: of another model, from variables, of a device that is broken, or in forms that only hands write. */
const AWKWARD = [
  like('rotel-unit', {
    id: 'unknown-unit',
    model: 'rotel-future',
    maxVolume: '${TOP}',
    unsafe: '${UNSAFE}',
    sourceNames: { gone: 'Old' },
    options: { later: 1 },
  }),
  like('sony-unit', { id: 'variable-unit', model: '${MODEL}', transport: '${TRANSPORT}', options: '{"topDb":3}' }),
  like('source', { id: 'odd-source', device: 'sony-unit', zone: 7, value: 'phono9' }),
  like('volume', { id: 'odd-volume', device: 'rotel-unit', zone: '${ZONE}', value: '{"step": -5}', valueType: 'json' }),
  like('scene', { id: 'odd-scene', device: 'unknown-unit', value: { volume: '40%', extra: true } }),
  like('playback', { id: 'odd-playback', device: 'linn-unit', value: 'line one\nline two', valueType: 'date' }),
  like('rotel', { id: 'odd-command', device: 'ta-unit', command: 'Volume Up', tuner: 'sirius2' }),
  like('status', { id: 'odd-status', device: 'variable-unit', zone: 'Attic', properties: ['nothing', 'volume'] }),
];
const FLOW = [...everyNode, ...newerNodes, ...AWKWARD];

const UNLABELLED = `[...document.querySelectorAll('.hifi-dialog :is(input, select, button)')]
  .filter((field) => field.offsetParent && !field.closest('.red-ui-typedInput-container button'))
  .filter((field) => !field.labels?.length && !field.getAttribute('aria-label') && !field.ariaLabelledByElements?.length && !(field.tagName === 'BUTTON' && field.textContent.trim()))
  .map((field) => field.outerHTML)`;

describe('the dialogs, in Chromium', function () {
  this.timeout(180_000);
  let browser, nodeRed, page;
  const field = (label) =>
    page.locator('.hifi-dialog').getByLabel(label, { exact: true }).locator('visible=true').first();
  const optionsOf = (label) => field(label).locator('option').allTextContents();

  before(async function () {
    browser = await launchBrowser(this);
    nodeRed = await startNodeRed(FLOW);
    page = await openPage(browser, nodeRed.url);
    await editorReady(page);
  });
  after(async () => {
    await browser?.close();
    await nodeRed?.stop();
  });

  it('open and save with no change, no console error, no missing text and no unlabelled field', async () => {
    for (const { id, type } of FLOW.filter((node) => node.type.startsWith('hifi-'))) {
      const before = await savedNode(page, id);
      await openDialog(page, id);
      await page.evaluate("$('.hifi-dialog details').prop('open', true)");
      assert.deepEqual(await page.evaluate(UNLABELLED), [], id);
      assert.doesNotMatch(await page.locator('.hifi-dialog').textContent(), /hifi\.\w+\.\w+|__\w+__|undefined/, id);
      await pressDone(page);
      assert.deepEqual(await savedNode(page, id), before);
      assert.match(await page.evaluate(`RED.nodes.getNodeHelp('${type}')`), /<h3[^>]*>Details/);
    }
    // A device that cannot be described is a 400, which the browser itself logs.
    assert.deepEqual(
      page.problems.filter((text) => !/status of 400.*hifi\/describe/.test(text)),
      [],
    );
  });

  it('list the device’s own zones and sources, and say what a model lacks', async () => {
    await openDialog(page, 'source');
    assert.ok((await optionsOf('Value')).includes('Apple TV'));
    await page.locator('#node-input-device').selectOption('lode-unit');
    await page.getByText('has no source control').waitFor();
    assert.ok((await optionsOf('Zone')).includes('Study'));
    await page.locator('#node-input-device').selectOption('rotel-unit');
    await settled(page);
    await field('Zone').selectOption('2');
    await field('Value').selectOption('tape');
    await pressDone(page);
    const { zone, value, valueType } = await savedNode(page, 'source');
    assert.deepEqual([zone, value, valueType], ['2', 'tape', 'str']);
  });

  it('search commands, and fit the value’s fields to the command', async () => {
    await openDialog(page, 'casa');
    const all = (await optionsOf('Command')).length;
    await field('Search').fill('alarm');
    assert.ok((await optionsOf('Command')).length < all);
    await field('Search').fill('');
    await field('Command').selectOption('bass');
    await field('Value').selectOption('Set here…');
    const number = page.locator('#hifi-value-form input');
    await number.fill('99');
    await page.getByText(/This must be a whole number from -\d+ to \d+/).waitFor();
    await number.fill('-2');
    await pressDone(page);
    const { command, value, valueType } = await savedNode(page, 'casa');
    assert.deepEqual([command, value, valueType], ['bass', '-2', 'num']);

    await openDialog(page, 'sony');
    await field('Command').selectOption('Tune to a frequency');
    await field('Value').selectOption('Set here…');
    await page.getByText('Required. MHz for FM, kHz for AM. Takes a number').waitFor();
    await page.locator('#node-dialog-cancel').click();
    await settled(page);
  });

  it('drop the value of another command, and mark a level that is off the scale', async () => {
    await openDialog(page, 'rotel');
    await field('Command').selectOption('powerOn');
    await pressDone(page);
    assert.equal((await savedNode(page, 'rotel')).valueType, 'msg');

    await openDialog(page, 'volume');
    await field('Unit').selectOption('percent');
    await field('Level').fill('400');
    await pressDone(page);
    assert.equal(await page.evaluate("RED.nodes.node('volume').valid"), false);
  });

  it('warn of a source that the model lacks, and ask for a bridge’s port before a test', async () => {
    await openDialog(page, 'odd-source');
    await field('Zone').selectOption('1');
    await page.getByText('"phono9" is not among').waitFor();
    await pressDone(page);

    await openDialog(page, 'ta-unit');
    await field('Connection').selectOption('tcp');
    await field('Host').fill('127.0.0.1');
    await page.getByRole('button', { name: 'Test connection' }).click();
    await page.locator('#hifi-test-result', { hasText: 'A bridge needs one' }).waitFor();
    await field('Connection').selectOption('simulator');
    assert.equal(await page.locator('#hifi-test-result').textContent(), '');
    await pressDone(page);
  });

  it('build a scene from the keyboard', async () => {
    await openDialog(page, 'scene');
    await field('Power').focus();
    for (const key of ['ArrowDown', 'Tab', 'ArrowDown']) await page.keyboard.press(key);
    await pressDone(page);
    assert.deepEqual(JSON.parse((await savedNode(page, 'scene')).value), {
      power: true,
      source: 'cd',
      mute: false,
      volume: { level: 20, fade: 0.2 },
    });
  });

  it('offer only the transports and options of the model, and warn of a ceiling that cannot be watched', async () => {
    await openDialog(page, 'rotel-unit');
    await field('Brand').selectOption('Arylic');
    await settled(page);
    assert.deepEqual(await optionsOf('Connection'), ['Network (TCP)', 'Simulator (no hardware)', 'Other…']);
    await field('Brand').selectOption('T+A');
    await field('Model').selectOption('ta-e-series');
    await page.getByText('flows cannot turn it up at all').waitFor();
    await page.locator('#hifi-source-names summary').click();
    await field('disc').fill('Player');
    await pressDone(page);
    assert.deepEqual((await savedNode(page, 'rotel-unit')).sourceNames, { video1: 'Apple TV', disc: 'Player' });
  });

  it('name, cap and hide zones, hide a source, and leave a saved device without a ceiling', async () => {
    await openDialog(page, 'nexus-unit');
    const { maxVolume } = await savedNode(page, 'nexus-unit');
    await page.evaluate("$('.hifi-dialog details').prop('open', true)");
    await field('Name of zone 2').fill('Terrace');
    await field('Ceiling of zone 2').fill('140');
    assert.equal(await field('Ceiling of zone 2').getAttribute('aria-invalid'), 'true');
    await field('Ceiling of zone 2').fill('40 %');
    await field('Start volume of zone 3').fill('20');
    await field('Start volume of zone 3').fill('');
    await field('Hide zone 4').check();
    await field('Hide input6').check();
    assert.ok(await field('Poll every').isVisible());
    await pressDone(page);
    const saved = await savedNode(page, 'nexus-unit');
    assert.deepEqual(saved.zoneSettings, { 2: { name: 'Terrace', maxVolume: 40 }, 4: { hidden: true } });
    assert.deepEqual([saved.hiddenSources, saved.maxVolume], [['input6'], maxVolume]);
  });

  it('suggest a ceiling only for a new device whose model reports a level', async () => {
    await page.evaluate("RED.editor.editConfig('', 'hifi-device', '_ADD_')");
    await settled(page);
    await field('Brand').selectOption('T+A');
    const ceilings = [];
    for (const model of ['ta-k8', 'ta-e-series', 'ta-k1av']) {
      await field('Model').selectOption(model);
      await settled(page);
      ceilings.push(await field('Ceiling').inputValue());
    }
    assert.deepEqual(ceilings, ['70', '', '70']);
    await page.locator('#node-config-dialog-cancel').click();
    await settled(page);
  });

  it('offer all zones, or several to tick or type, and follow the zone only when asked', async () => {
    await openDialog(page, 'mute');
    await page.locator('#node-input-device').selectOption('sony-unit');
    await settled(page);
    assert.ok((await optionsOf('Zone')).includes('All zones'));
    await field('Zone').selectOption('');
    assert.equal(await field('Follow the zone of the node before').isChecked(), false);
    await field('Follow the zone of the node before').check();
    await field('Zone').selectOption('Several zones, or other…');
    await page.locator('#node-input-zone').fill('1-4');
    await page.getByText('has no zone "1-4"').waitFor();
    await page.locator('#node-input-zone').fill('1-2');
    await field('3: 3rd room').check();
    await field('1: Main room').uncheck();
    await pressDone(page);
    const { zone, followZone } = await savedNode(page, 'mute');
    assert.deepEqual([zone, followZone], ['2, 3', true]);
  });

  it('set a ramp, a limit and its end', async () => {
    const steps = [
      ['A ramp, while a button is held…', 'Rate', '10', { ramp: 'up', rate: 10 }, 'volume ramp up'],
      ['A limit, such as for the night…', 'Limit', '25', { limit: 25 }, 'volume limit 25 %'],
      ['Lift the limit', undefined, undefined, { limit: null }, 'volume no limit'],
    ];
    for (const [entry, name, text, value, label] of steps) {
      await openDialog(page, 'odd-volume');
      await page.locator('#node-input-device').selectOption('sony-unit');
      await settled(page);
      await field('Name').fill('');
      await field('Value').selectOption(entry);
      if (name) await field(name).fill(text);
      await pressDone(page);
      assert.deepEqual(JSON.parse((await savedNode(page, 'odd-volume')).value), value);
      assert.equal(await page.evaluate("RED.utils.getNodeLabel(RED.nodes.node('odd-volume'))"), `${label} (\${ZONE})`);
      assert.equal(await page.evaluate("RED.nodes.node('odd-volume').valid"), true);
      await openDialog(page, 'odd-volume');
      assert.equal(await field('Value').locator(':checked').textContent(), entry);
      await pressDone(page);
    }
    const fade = "{ ...RED.nodes.node('odd-volume'), zone: '', value: '{\"level\":30,\"fade\":5}' }";
    assert.equal(await page.evaluate(`RED.utils.getNodeLabel(${fade})`), 'volume 30 dB in 5 s');
  });

  it('offer the model’s own sound settings, in the sound node and in a scene', async () => {
    await openDialog(page, 'house-sound');
    assert.deepEqual((await optionsOf('Setting')).slice(1, -1), ['Bass', 'Treble']);
    assert.deepEqual(
      (await optionsOf('Zone')).filter((name) => /Terrace|16/.test(name)),
      ['2: Terrace'],
    );
    await page.locator('#node-input-device').selectOption('sony-unit');
    await settled(page);
    await field('Zone').selectOption('1');
    await page.getByText('has no setting "bass"').waitFor();
    await field('Setting').selectOption('Surround');
    assert.equal(await field('Value').locator(':checked').textContent(), 'From msg.payload');
    await field('Value').selectOption('autoDecode');
    await pressDone(page);
    const { setting, value } = await savedNode(page, 'house-sound');
    assert.deepEqual([setting, value], ['surround', 'autoDecode']);

    await openDialog(page, 'house-scene');
    assert.ok(!(await field('Source').innerHTML()).includes('input6'));
    await field('Treble').fill('-4');
    await pressDone(page);
    assert.deepEqual(JSON.parse((await savedNode(page, 'house-scene')).value), { volume: 30, bass: 2, treble: -4 });
  });
});
