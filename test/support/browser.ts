import { chromium } from 'playwright-core';
import { needProgram } from './wait';

const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];

export function launchBrowser(test) {
  return chromium.launch({
    executablePath: needProgram(test, 'chromium', 'chromium-browser', 'google-chrome'),
    args: QUIET,
  });
}

/** A page that reaches only 127.0.0.1. Its console errors and exceptions are in `page.problems`. */
export async function openPage(browser, url, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1400, height: 900 }, locale: 'en-US', ...options });
  await context.route(
    (target) => target.hostname !== '127.0.0.1',
    (route) => route.abort(),
  );
  const page = await context.newPage();
  page.problems = [];
  page.on('pageerror', (error) => page.problems.push(error.stack));
  page.on(
    'console',
    (message) => message.type() === 'error' && page.problems.push(`${message.text()} ${message.location().url}`),
  );
  await page.goto(String(url));
  return page;
}

export async function editorReady(page) {
  await page.waitForFunction('window.RED?.workspaces?.active()');
  await page.locator('#red-ui-loading-progress').waitFor({ state: 'hidden' });
}

/** Waits until the dialog has its lists, and its tray has slid in. */
export async function settled(page) {
  await page.waitForTimeout(400);
  await page.waitForFunction('$.active === 0');
}

export async function openDialog(page, id) {
  await page.evaluate(`{
    const node = RED.nodes.node(${JSON.stringify(id)});
    if (node.type === 'hifi-device') RED.editor.editConfig('', node.type, node.id);
    else RED.editor.edit(node);
  }`);
  await page.locator('.hifi-dialog').last().waitFor();
  await settled(page);
}

export async function pressDone(page) {
  const done = await page.locator('#node-dialog-ok, #node-config-dialog-ok').last().elementHandle();
  await done.click();
  await page.waitForFunction((button) => !button.isConnected, done);
  await page.waitForTimeout(100);
}

export const savedNode = (page, id) =>
  page.evaluate(`RED.nodes.createCompleteNodeSet().find((node) => node.id === ${JSON.stringify(id)})`);
