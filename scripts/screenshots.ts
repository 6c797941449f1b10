// Takes the README's pictures. With --all it also takes every dialog and example, into the folder that follows.
import { mkdirSync } from 'node:fs';
import { editorReady, launchBrowser, openDialog, openPage, settled } from '../test/support/browser';
import { exampleNames, readExample, ROOT, startNodeRed } from '../test/support/node-red';

async function withEditor(browser, flows, viewport, work) {
  const nodeRed = await startNodeRed(flows, { modules: ['@flowfuse/node-red-dashboard'] });
  try {
    const page = await openPage(browser, nodeRed.url, { viewport });
    await editorReady(page);
    await work(page, nodeRed);
  } finally {
    await nodeRed.stop();
  }
}

async function readmePictures(page, nodeRed) {
  await page.evaluate("RED.actions.invoke('core:toggle-palette'); RED.sidebar.show('hifi')");
  await page.getByText('Wire monitor').click();
  await page.waitForTimeout(1000);
  for (const button of ['Apple TV', 'Volume 40 %']) {
    await nodeRed.inject(button);
    await nodeRed.next('Result');
  }
  await page.waitForTimeout(1500);
  await page.screenshot({ path: `${ROOT}/docs/images/flow.png` });
  await openDialog(page, 'first-amp');
  await page.getByRole('button', { name: 'Test connection' }).click();
  await page.getByText('The unit answered').waitFor();
  await page.locator('.red-ui-tray').screenshot({ path: `${ROOT}/docs/images/device.png` });
}

const allPictures = (flows, folder) => async (page) => {
  await page.evaluate("RED.actions.invoke('core:toggle-palette'); RED.sidebar.show('hifi')");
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
  try {
    await withEditor(browser, readExample('First steps'), { width: 1240, height: 830 }, readmePictures);
    if (option !== '--all') return;
    mkdirSync(folder, { recursive: true });
    const examples = exampleNames().map(readExample);
    // These two would look for a broker, and for a package that is not installed.
    const flows = examples.filter((flow) => !flow.some(({ type }) => /^(homekit|mqtt)/.test(type))).flat();
    await withEditor(browser, flows, { width: 1500, height: 900 }, allPictures(flows, folder));
  } finally {
    await browser.close();
  }
}

void main(process.argv.slice(2));
