import assert from 'node:assert/strict';
import { launchBrowser, openPage } from '../support/browser';
import { runExample } from '../support/node-red';
import { eventually, sleep } from '../support/wait';

describe('example: Dashboard remote, in Chromium', function () {
  this.timeout(120_000);
  let browser, running, page;
  const zone = () => running.unit.simulator.read('1');
  const shownLevel = async () => Number(await page.getByRole('slider').getAttribute('aria-valuenow'));

  before(async function () {
    browser = await launchBrowser(this);
    running = await runExample('Dashboard remote', { modules: ['@flowfuse/node-red-dashboard'] });
    page = await openPage(browser, new URL('dashboard/hifi', running.nodeRed.url));
    await eventually(async () => (await shownLevel()) > 0);
  });
  after(async () => {
    await browser?.close();
    await running?.stop();
  });

  it('sends nothing by merely being opened', () => {
    assert.equal(running.unit.text.replace(/(get_\w+|display_update_auto)!/g, ''), '');
  });

  it('fills its source list from the device', async () => {
    await page.locator('.v-select').click();
    await page.getByRole('option', { name: 'Phono' }).click();
    await eventually(() => zone().source === 'phono');
  });

  it('stays under the finger, and then shows the ceiling that it met', async () => {
    const track = await page.locator('.v-slider-track').boundingBox();
    const moveTo = (percent) => page.mouse.move(track.x + (track.width * percent) / 100, track.y + track.height / 2);
    await moveTo(30);
    await page.mouse.down();
    for (let percent = 35; percent <= 65; percent += 5) {
      await moveTo(percent);
      await sleep(60);
      assert.ok(Math.abs((await shownLevel()) - percent) <= 2);
    }
    await moveTo(95);
    await page.mouse.up();
    await eventually(async () => (await shownLevel()) === 70);
    assert.equal(zone().volumeNative, 67);
  });

  it('follows the knob, and switches the unit off', async () => {
    running.unit.simulator.panel('1', { volumeNative: 24 });
    await eventually(async () => (await shownLevel()) === 25);
    await page.locator('.nrdb-switch', { hasText: 'Power' }).locator('input').click();
    await eventually(() => zone().power === false);
  });
});
