import { chromium } from 'playwright-core';
import { needProgram } from './wait';

const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-gpu',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  // This list replaces Playwright's. The address bar's pop-ups are pages of their own, and cost seconds in each window.
  '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,PreloadTopChromeWebUI,AimEnabled,' +
    'HttpsUpgrades,LensOverlay,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,Translate',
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

/** Runs in the page. Node-RED's trays wait on timers while they slide: those now run at once, and are counted. */
const NO_ANIMATION = `{
  $.fx.off = true;
  $('<style>* { transition: none !important; animation: none !important }</style>').appendTo('head');
  const [LONGEST_SLIDE_MS, DEEPEST] = [300, 5];
  const { setTimeout, clearTimeout } = window;
  window.trayTimers = new Set();
  let depth = 0;
  const atDepth = (wanted, work) => (...args) => {
    const before = depth;
    depth = wanted;
    try {
      return work(...args);
    } finally {
      depth = before;
    }
  };
  window.setTimeout = (callback, ms, ...args) => {
    if (depth === 0 || depth > DEEPEST || ms > LONGEST_SLIDE_MS) return setTimeout(callback, ms, ...args);
    const timer = setTimeout(atDepth(depth + 1, () => (trayTimers.delete(timer), callback(...args))));
    trayTimers.add(timer);
    return timer;
  };
  window.clearTimeout = (timer) => (trayTimers.delete(timer), clearTimeout(timer));
  for (const name of ['show', 'close']) RED.tray[name] = atDepth(1, RED.tray[name]);
}`;

export async function editorReady(page) {
  await page.waitForFunction('window.RED?.workspaces?.active()');
  await page.locator('#red-ui-loading-progress').waitFor({ state: 'hidden' });
  await page.evaluate(NO_ANIMATION);
}

/** Waits until the trays are in place, and every request has been answered. */
export async function settled(page) {
  await page.waitForFunction('trayTimers.size === 0 && $.active === 0');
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
  await settled(page);
}

export const savedNode = (page, id) =>
  page.evaluate(`RED.nodes.createCompleteNodeSet().find((node) => node.id === ${JSON.stringify(id)})`);
