import assert from 'node:assert/strict';
import { editorReady, launchBrowser, openPage } from '../support/browser';
import { flowOf } from '../support/flow';
import { startNodeRed } from '../support/node-red';
import { serve } from '../support/served-unit';
import { eventually } from '../support/wait';

const MARKUP = '<img src=x onerror="throw 1">';
const simulated = (id, name, model, more = {}) => ({
  id,
  type: 'hifi-device',
  name,
  model,
  transport: 'simulator',
  ...more,
});

describe('the sidebar, in Chromium', function () {
  this.timeout(120_000);
  let browser, nodeRed, page, house;
  const card = (name) => page.locator('.hifi-card', { has: page.locator('summary b', { hasText: name }) });
  const key = (within, name) => within.getByRole('button', { name, exact: true });

  before(async function () {
    browser = await launchBrowser(this);
    house = await serve('nexus-c-816');
    nodeRed = await startNodeRed(
      flowOf(
        simulated('amp', MARKUP, 'rotel-rsx-1067', { sourceNames: { tape: MARKUP } }),
        simulated('study', 'Study', 'rotel-a14', { maxVolume: 50 }),
        simulated('cinema', 'Cinema', 'sony-str-da4es'),
        simulated('player', 'Player', 'rotel-rcd-1520'),
        simulated('kitchen', 'Kitchen', 'arylic-sa50'),
        { id: 'house', type: 'hifi-device', name: 'House', ...house.tcp },
      ),
    );
    page = await openPage(browser, nodeRed.url, { permissions: ['clipboard-read', 'clipboard-write'] });
    await editorReady(page);
    await page.evaluate("RED.sidebar.show('hifi')");
  });
  after(async () => {
    await browser?.close();
    await nodeRed?.stop();
    await house?.close();
  });
  afterEach(() => assert.deepEqual(page.problems, []));

  it('has a remote, a front panel, a cable and a monitor, and shows names as text', async () => {
    const amp = card('onerror');
    await amp.getByText('Wire monitor').click();
    await page.waitForResponse(/amp\/traffic/);
    await amp.getByLabel('Source').selectOption('tape');
    await amp.locator('.hifi-zones', { hasText: MARKUP }).waitFor();
    await amp.locator('.hifi-display', { hasText: 'TAPE' }).waitFor();
    const answer = amp.locator('[data-direction=in] summary', { hasText: 'zone 1 source tape' });
    assert.ok((await answer.boundingBox()).height < 24);
    await amp.locator('[data-direction=out] summary', { hasText: 'source tape' }).press('Enter');
    await amp.getByText('FE 03 C4 14 04 DF').waitFor();

    await key(amp, 'Copy report').click();
    await amp.getByText('The report is on the clipboard').waitFor();
    assert.equal(JSON.parse(await page.evaluate('navigator.clipboard.readText()')).settings.model, 'rotel-rsx-1067');

    await key(amp, 'Clear').click();
    await amp.getByRole('checkbox', { name: 'Pause' }).check();
    await amp.getByLabel('Front panel').check();
    await key(amp, 'Mute').press('Space');
    await amp.locator('.hifi-zones', { hasText: 'muted' }).waitFor();
    assert.equal(await amp.locator('[data-direction]').count(), 0);
    await amp.getByRole('checkbox', { name: 'Pause' }).uncheck();
    await amp.locator('[data-direction=in]:visible').first().waitFor();
    assert.equal(await amp.locator('[data-direction=out]', { hasText: 'mute' }).count(), 0);

    await amp.getByLabel('Pull the cable').click();
    await amp.locator('.hifi-status', { hasText: 'offline' }).waitFor();
    await amp.getByLabel('Pull the cable').click();
    await amp.locator('.hifi-status', { hasText: 'online' }).waitFor();
    assert.equal(await page.locator('img[src=x]').count(), 0);
  });

  it('has a slider that steps by keyboard, ignores End, and stops at the ceiling', async () => {
    const slider = card('Study').getByRole('slider', { name: 'Volume' });
    const level = async () => (await (await fetch(`${nodeRed.url}hifi/devices`)).json())[1].state.zones[1].volumeNative;
    await eventually(async () => (await slider.inputValue()) === '20');
    for (const name of ['End', 'ArrowRight', 'ArrowRight']) await slider.press(name);
    await eventually(async () => (await level()) === 22);
    await slider.fill('48');
    await slider.press('PageUp');
    assert.equal(await slider.getAttribute('aria-valuetext'), '50\u00a0%');
    await eventually(async () => (await level()) === 48);
    assert.ok(await card('Study').locator('.hifi-ceiling').first().isVisible());
  });

  it('has playback, what is playing, and presets', async () => {
    await card('Kitchen').getByText('Claude Debussy').waitFor();
    await key(card('Player'), 'Play').click();
    await card('Player').getByRole('button', { name: 'Play', pressed: true }).waitFor();
    assert.equal(await card('Player').getByRole('slider').count(), 0);
    await card('Cinema').getByLabel('Preset', { exact: true }).selectOption('A2');
    await eventually(async () => (await (await fetch(`${nodeRed.url}hifi/devices`)).json())[2].state.preset === 'A2');
  });

  it('has tone', async () => {
    await card('Study').getByText('Sound', { exact: true }).click();
    await card('Study').getByRole('slider', { name: 'Bass' }).press('ArrowLeft');
    await key(card('Study'), 'Tone bypass').click();
    await card('Study').getByRole('button', { name: 'Tone bypass', pressed: true }).waitFor();
    assert.equal((await (await fetch(`${nodeRed.url}hifi/devices`)).json())[1].state.zones[1].bass, -1);
  });

  it('hides polls until they are asked for', async () => {
    const cinema = card('Cinema');
    await cinema.getByText('Wire monitor').click();
    const poll = cinema.locator('[data-direction=out]', { hasText: 'poll' }).first();
    await poll.waitFor({ state: 'attached' });
    assert.equal(await poll.isVisible(), false);
    await cinema.getByLabel('Hide idle checks').uncheck();
    assert.equal(await poll.isVisible(), true);
  });

  it('keeps 16 zones compact, and sends to the one chosen by keyboard', async () => {
    const zones = card('House').getByRole('radio');
    await eventually(async () => (await zones.count()) === 16);
    assert.ok((await card('House').locator('.hifi-zones').boundingBox()).height < 220);
    await zones.first().press('ArrowDown');
    await key(card('House'), 'Power').press('Enter');
    await eventually(() => house.simulator.read('2').power === false);
    assert.equal(house.simulator.read('1').power, true);
  });
});
