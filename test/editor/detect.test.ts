import assert from 'node:assert/strict';
import { editorReady, launchBrowser, openPage, pressDone, settled } from '../support/browser';
import { flowOf } from '../support/flow';
import { startNodeRed } from '../support/node-red';
import { useCleanup } from '../support/real-device';
import { serve } from '../support/served-unit';
import { eventually, needProgram } from '../support/wait';

describe('Detect, in Chromium', function () {
  this.timeout(120_000);
  const cleanup = useCleanup();
  let browser, nodeRed, page;
  const field = (label) =>
    page.locator('.hifi-dialog').getByLabel(label, { exact: true }).locator('visible=true').first();
  const press = (name) => page.locator('.hifi-dialog').getByRole('button', { name, exact: true }).click();
  const shown = (text) => page.locator('#hifi-test-result', { hasText: text }).waitFor();

  before(async function () {
    browser = await launchBrowser(this);
    nodeRed = await startNodeRed(flowOf());
    page = await openPage(browser, nodeRed.url);
    await editorReady(page);
  });
  after(async () => {
    await browser?.close();
    await nodeRed?.stop();
  });
  afterEach(async () => {
    await page.evaluate("$('#node-config-dialog-cancel').trigger('click')");
    await settled(page);
    assert.deepEqual(page.problems, []);
  });

  async function newDevice(brand, model?) {
    await page.evaluate("RED.editor.editConfig('', 'hifi-device', '_ADD_')");
    await settled(page);
    await field('Brand').selectOption(brand);
    const unit = model && (await serve(model));
    if (unit) cleanup(() => unit.close());
    return unit;
  }

  async function connectTo(unit) {
    await field('Connection').selectOption('tcp');
    await field('Host').fill('127.0.0.1');
    await field('Port').fill(String(unit.port));
  }

  it('fills in an RSP-1570 from the brand and the serial port', async function () {
    needProgram(this, 'socat');
    const unit = await (await newDevice('Rotel', 'rotel-rsp-1570')).plugPty();
    await press('Detect');
    await shown('Choose a serial port');
    await field('Serial port').fill(unit.path);
    await press('Detect');
    await shown(/Found the RSP-1570 at 115200 baud.*CD VOL 20/);
    await pressDone(page);
    const saved = await page.evaluate("RED.nodes.createCompleteNodeSet().find(({ type }) => type === 'hifi-device')");
    assert.deepEqual([saved.model, saved.baudRate, saved.maxVolume], ['rotel-rsp-1570', '115200', '70']);
  });

  it('moves the focus to the address after a choice by pointer, but not by arrow key', async () => {
    const focused = () => page.evaluate('document.activeElement.id');
    await newDevice('Sony');
    await field('Brand').press('ArrowUp');
    await settled(page);
    assert.equal(await focused(), 'hifi-brand');
    for (const [list, choice, next] of [
      ['Brand', 'Rotel', 'path'],
      ['Connection', 'tcp', 'host'],
    ]) {
      await field(list).focus();
      await field(list).dispatchEvent('pointerdown');
      await field(list).selectOption(choice);
      await settled(page);
      assert.equal(await focused(), `node-config-input-${next}`);
    }
  });

  it('is offered when a test fails, and puts the model and the dialect right', async () => {
    await connectTo(await newDevice('Rotel', 'rotel-ra-1572'));
    await field('Model').selectOption('rotel-rsx-1067');
    await press('Test connection');
    await press('Detect the model and its settings');
    await shown('Found the RA-1572 on port');
    await page.locator('#hifi-advanced summary').click();
    assert.deepEqual([await field('Model').inputValue(), await field('Dialect').inputValue()], ['rotel-ra-1572', '2']);
  });

  it('leaves the choice to the owner where several models fit', async () => {
    await connectTo(await newDevice('Sony', 'sony-str-da7es'));
    await press('Detect');
    await shown('Several models fit');
    assert.equal(await field('Model').inputValue(), '');
    await field('Models that fit').selectOption('STR-DA7ES');
    await shown('Found the STR-DA7ES');
  });

  it('shows its progress, and lets go of the port when it is cancelled or its dialog is closed', async () => {
    const unit = await newDevice('Rotel', 'rotel-rc-1082');
    await connectTo(unit);
    for (const cancel of [() => press('Cancel'), () => page.locator('#node-config-dialog-cancel').click()]) {
      await press('Detect');
      await shown(`Asking on port ${unit.port}`);
      const before = unit.connections;
      await cancel();
      await eventually(() => unit.sockets.size === 0);
      assert.equal(unit.connections, before);
    }
  });

  // The route is answered here, so that no search leaves this machine.
  it('searches the network for an Arylic only when asked', async () => {
    const searches = [];
    await page.route('**/hifi/discover', (route) => {
      searches.push(route.request().postDataJSON());
      return route.fulfill({ json: [{ host: '127.0.0.1', model: 'arylic-a50-plus', said: 'name "Den"' }] });
    });
    await newDevice('Arylic');
    await settled(page);
    assert.deepEqual(searches, []);
    await press('Search the network');
    await field('Units found').selectOption('127.0.0.1: name "Den"');
    assert.deepEqual(
      [await field('Host').inputValue(), await field('Model').inputValue()],
      ['127.0.0.1', 'arylic-a50-plus'],
    );
    assert.deepEqual(searches, [{ family: 'sa50' }]);
  });
});
