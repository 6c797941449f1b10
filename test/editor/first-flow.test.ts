import assert from 'node:assert/strict';
import { editorReady, launchBrowser, openDialog, openPage, pressDone, savedNode, settled } from '../support/browser';
import { LOGIN, PASSWORD } from '../support/login';
import { exampleNames, readExample, startNodeRed } from '../support/node-red';
import { useCleanup } from '../support/real-device';
import { serve } from '../support/served-unit';

const START = [
  { id: 'tab', type: 'tab', label: 'Flow' },
  {
    id: 'press',
    type: 'inject',
    z: 'tab',
    props: [{ p: 'payload' }],
    payload: '',
    payloadType: 'date',
    repeat: '',
    x: 120,
    y: 80,
    wires: [[]],
  },
];

describe('a first flow, in Chromium', function () {
  this.timeout(120_000);
  const cleanup = useCleanup();
  let browser;
  before(async function () {
    browser = await launchBrowser(this);
  });
  after(() => browser?.close());

  async function open(flows, settings?) {
    const nodeRed = await startNodeRed(flows, settings && { settings });
    cleanup(() => nodeRed.stop());
    const page = await openPage(browser, nodeRed.url);
    cleanup(() => page.context().close());
    if (settings) {
      await page.locator('#node-dialog-login-username').fill('admin');
      await page.locator('#node-dialog-login-password').fill(PASSWORD);
      await page.keyboard.press('Enter');
    }
    await editorReady(page);
    page.problems.length = 0;
    return page;
  }

  for (const [title, settings] of [['with no login'], ['behind a login', LOGIN]]) {
    it(`goes from an empty flow to a working volume control, ${title}`, async () => {
      const unit = await serve('rotel-a14');
      cleanup(() => unit.close());
      const page = await open(START, settings);
      const field = (label) =>
        page.locator('.red-ui-tray').last().getByLabel(label, { exact: true }).locator('visible=true').first();

      assert.equal((await page.locator('#red-ui-palette-header-hi').textContent()).trim(), 'hi-fi');
      const inPalette = page.locator('.red-ui-palette-node[data-palette-type="hifi-volume"]');
      await inPalette.scrollIntoViewIfNeeded();
      const from = await inPalette.boundingBox();
      await page.mouse.move(from.x + 40, from.y + 10);
      await page.mouse.down();
      await page.mouse.move(600, 170, { steps: 10 });
      await page.mouse.move(604, 172, { steps: 4 });
      await page.mouse.up();
      const id = await page.evaluate("RED.nodes.filterNodes({ type: 'hifi-volume' })[0].id");
      await page.evaluate(
        `RED.nodes.addLink({ source: RED.nodes.node('press'), sourcePort: 0, target: RED.nodes.node('${id}') })`,
      );

      await openDialog(page, id);
      await page.locator('#node-input-btn-device-add').click();
      await settled(page);
      await field('Name').fill('Study');
      await field('Brand').selectOption('Rotel');
      await field('Model').selectOption('rotel-a14');
      await settled(page);
      assert.equal(await field('Baud rate').getAttribute('placeholder'), '115200');
      await field('Connection').selectOption('Network (TCP)');
      assert.equal(await field('Port').getAttribute('placeholder'), '9590');
      await field('Host').fill('127.0.0.1');
      await field('Port').fill('99999');
      await page.locator('.hifi-hint', { hasText: 'The port is a whole number' }).waitFor();
      await field('Port').fill(String(unit.port));
      assert.equal(await field('Ceiling').inputValue(), '70');
      await field('Ceiling').fill('');
      await page.getByText('Flows can reach full volume').waitFor();
      await field('Ceiling').fill('50');
      await page.getByText('No flow can go above 48 of 96').waitFor();
      await page.getByRole('button', { name: 'Test connection' }).focus();
      await page.keyboard.press('Enter');
      await page.getByText(/The unit answered: power on/).waitFor();
      await pressDone(page);

      await settled(page);
      await field('Value').focus();
      await field('Value').dispatchEvent('pointerdown');
      await field('Value').selectOption('A level…');
      await page.keyboard.type('25');
      await pressDone(page);
      await page.locator('#red-ui-header-button-deploy').click();
      // The first device opens the sidebar.
      await page.locator('.hifi-status', { hasText: 'online' }).waitFor();
      await page.locator('#press .red-ui-flow-node-button-button').click();
      await page.locator('.hifi-reading', { hasText: '25' }).waitFor();
      assert.match(unit.text, /vol_24!/);
      await page.locator('g.red-ui-flow-node-label', { hasText: 'volume 25 %' }).waitFor();
      assert.equal((await savedNode(page, id)).followZone, true);

      await page.evaluate(
        "void RED.nodes.import([{ id: 'next', type: 'hifi-mute', z: 'tab', x: 600, y: 300, wires: [] }])",
      );
      await openDialog(page, 'next');
      await pressDone(page);
      assert.equal((await savedNode(page, 'next')).device, (await savedNode(page, id)).device);
      assert.deepEqual(page.problems, []);
    });
  }

  it('finds no badly configured node in the examples', async () => {
    const page = await open(START);
    // The Dashboard's and HomeKit's own nodes are unknown to this Node-RED.
    const nodes = exampleNames()
      .flatMap(readExample)
      .filter(({ type }) => !/^(homekit|ui)-/.test(type));
    await page.evaluate(
      `RED.nodes.import(${JSON.stringify(nodes)}).nodes.forEach((node) => RED.editor.validateNode(node))`,
    );
    const invalid = await page.evaluate(
      `${JSON.stringify(nodes.map(({ id }) => id))}.filter((id) => RED.nodes.node(id)?.valid === false)`,
    );
    assert.deepEqual(invalid, []);
  });
});
