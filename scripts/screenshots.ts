// Takes the manual's pictures. It needs socat. With --all it also takes every dialog and example, into the folder that follows.
import { mkdirSync } from 'node:fs';
import { editorReady, launchBrowser, openDialog, openPage, pressDone, settled } from '../test/support/browser';
import { exampleNames, readExample, ROOT, startNodeRed } from '../test/support/node-red';
import { serve } from '../test/support/served-unit';

const IMAGES = `${ROOT}/docs/images`;
const SETTINGS = { paletteCategories: ['hi', 'common', 'function'] };

async function withEditor(browser, flows, viewport, work, modules = []) {
  const nodeRed = await startNodeRed(flows, { modules, settings: SETTINGS });
  try {
    const page = await openPage(browser, nodeRed.url, { viewport });
    await editorReady(page);
    await page.evaluate("RED.sidebar.show('hifi')");
    await work(page, nodeRed);
  } finally {
    await nodeRed.stop();
  }
}

async function readmePicture(page, nodeRed) {
  await page.getByText('Wire monitor').click();
  await page.waitForResponse(/traffic/);
  for (const button of ['Apple TV', 'Volume 40 %']) {
    await nodeRed.inject(button);
    await nodeRed.next('Result');
  }
  await page.waitForTimeout(1500);
  await page.screenshot({ path: `${IMAGES}/flow.png` });
}

const INJECT = { type: 'inject', name: 'Press me', props: [{ p: 'payload' }], payloadType: 'date', repeat: '' };
const FIRST_FLOW = [
  { id: 'tab', type: 'tab', label: 'Flow 1' },
  { id: 'press', z: 'tab', ...INJECT, x: 130, y: 100, wires: [['volume']] },
  { id: 'volume', z: 'tab', type: 'hifi-volume', followZone: true, unit: 'percent', x: 340, y: 100, wires: [[]] },
];

/** The steps of docs/getting-started.md, with a simulator behind a pty. */
const walkPictures = (unit) => async (page) => {
  const field = (label) =>
    page.locator('.red-ui-tray').last().getByLabel(label, { exact: true }).locator('visible=true').first();
  const trayPicture = async (name) => {
    const tray = await page.locator('.red-ui-tray').last().boundingBox();
    const form = await page.locator('.hifi-dialog').last().boundingBox();
    await page.screenshot({
      path: `${IMAGES}/${name}.png`,
      clip: { ...tray, height: form.y + form.height - tray.y + 8 },
    });
  };
  await openDialog(page, 'volume');
  await page.locator('#node-input-btn-device-add').click();
  await settled(page);
  await field('Name').fill('Lounge');
  await field('Brand').selectOption('Rotel');
  await field('Serial port').fill(unit.path);
  await page.locator('#hifi-detect').click();
  await page.getByText('Found the RSP-1570').waitFor();
  // The picture shows the name that an adapter has, in place of the pty's.
  const showPath = (path) => page.evaluate(`$('#node-config-input-path').val(${JSON.stringify(path)})`);
  await showPath('/dev/ttyUSB0');
  await trayPicture('device');
  await showPath(unit.path);
  await pressDone(page);
  await field('Value').selectOption('A level…');
  await field('Level').fill('30');
  await trayPicture('volume');
  await pressDone(page);
  await page.locator('#red-ui-header-button-deploy').click();
  await page.locator('.hifi-status', { hasText: 'online' }).waitFor();
  await page.locator('#press .red-ui-flow-node-button-button').click();
  await page.locator('.hifi-reading', { hasText: '30' }).waitFor();
  await page.addStyleTag({ content: '#red-ui-notifications { display: none }' });
  await page.screenshot({ path: `${IMAGES}/first-flow.png`, clip: { x: 0, y: 0, width: 1100, height: 400 } });
};

const allPictures = (flows, folder) => async (page) => {
  await page.evaluate("RED.actions.invoke('core:toggle-palette')");
  for (const { id, label } of flows.filter(({ type }) => type === 'tab')) {
    await page.evaluate(`RED.workspaces.show('${id}')`);
    await settled(page);
    await page.screenshot({ path: `${folder}/example ${label.replaceAll('/', ' ')}.png` });
  }
  const kinds = new Map(
    flows
      .filter(({ type }) => type.startsWith('hifi-'))
      .map((node) => [`${node.type} ${node.model ?? ''}`.trim(), node]),
  );
  for (const [kind, { id }] of kinds) {
    await openDialog(page, id);
    await page.evaluate("$('.hifi-dialog details').prop('open', true)");
    await page.locator('.red-ui-tray').screenshot({ path: `${folder}/${kind}.png` });
    await page.locator('#node-dialog-cancel, #node-config-dialog-cancel').click();
    await page.locator('.red-ui-tray').waitFor({ state: 'detached' });
  }
};

async function main([option, folder]) {
  const browser = await launchBrowser({ skip: () => process.exit(1) });
  const unit = await serve('rotel-rsp-1570');
  try {
    await withEditor(browser, readExample('First steps'), { width: 1420, height: 830 }, readmePicture);
    await withEditor(browser, FIRST_FLOW, { width: 1100, height: 950 }, walkPictures(await unit.plugPty()));
    if (option !== '--all') return;
    mkdirSync(folder, { recursive: true });
    const examples = exampleNames().map(readExample);
    // These two would look for a broker, and for a package that is not installed.
    const flows = examples.filter((flow) => !flow.some(({ type }) => /^(homekit|mqtt)/.test(type))).flat();
    await withEditor(browser, flows, { width: 1500, height: 900 }, allPictures(flows, folder), [
      '@flowfuse/node-red-dashboard',
    ]);
  } finally {
    await browser.close();
    await unit.close();
  }
}

void main(process.argv.slice(2));
