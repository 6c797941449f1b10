import assert from 'node:assert/strict';
import { load } from 'js-yaml';
import { editorReady, launchBrowser, openDialog, openPage, pressDone } from '../support/browser';
import { deviceNode, flowOf } from '../support/flow';
import { startNodeRed } from '../support/node-red';
import { eventually } from '../support/wait';

describe('the Home Assistant dialog, in Chromium', function () {
  this.timeout(120_000);
  let browser, nodeRed, page;
  const bridge = (id, device) => ({ id, type: 'hifi-home-assistant', device, z: 'tab', x: 200, y: 40 });
  const open = async (id) => {
    await openDialog(page, id);
    await page.locator('.hifi-dialog summary').click();
  };
  const players = () => eventually(async () => load(await page.getByLabel('YAML').inputValue())?.media_player);

  before(async function () {
    browser = await launchBrowser(this);
    const nexus = deviceNode({ model: 'nexus-c-816', transport: 'simulator' }, 'house');
    nodeRed = await startNodeRed(flowOf(nexus, bridge('deployed', 'house')));
    await nodeRed.next('out', ({ topic }) => topic.endsWith('/config'));
    page = await openPage(browser, nodeRed.url);
    await editorReady(page);
  });
  afterEach(async () => {
    await pressDone(page);
    assert.deepEqual(page.problems, []);
  });
  after(async () => {
    await browser?.close();
    await nodeRed?.stop();
  });

  it('gives a player for each zone under the unit’s own names, and follows the base topic', async () => {
    await open('deployed');
    assert.equal((await players()).length, 16);
    assert.doesNotMatch((await players())[1].name, /Zone 2/);
    await page.locator('#node-input-baseTopic').fill('audio');
    await page.locator('#node-input-baseTopic').blur();
    await eventually(async () => (await players())[0].commands.turn_on.data.topic === 'audio/Amp/1/power/set');
    assert.match(await page.locator('.hifi-dialog').textContent(), /other ids/);
  });

  it('gives them before the first deploy, unless the unit must name its zones', async () => {
    const added = ['rotel-a14', 'lode-audio'].flatMap((model) => [
      deviceNode({ model, name: '<b>Den</b>', transport: 'simulator' }, `${model}-unit`),
      bridge(model, `${model}-unit`),
    ]);
    await page.evaluate(`void RED.nodes.import(${JSON.stringify(added)})`);
    await open('rotel-a14');
    assert.equal((await players())[0].name, '<b>Den</b>');
    await pressDone(page);
    await open('lode-audio');
    await page.getByText('has not given its zones').waitFor();
    assert.ok(await page.getByRole('button', { name: 'Copy', exact: true }).isDisabled());
  });
});
