import assert from 'node:assert/strict';
import fc from 'fast-check';
import { announcedOn, assertOffline, assertTrue, expectedOf, idOf, prepare } from './truth';

/** Between them they have sensors for switches, selects for sensors, zones that go, and names of their own. */
export const MODELS = [
  'rotel-a14',
  'sony-str-da4es',
  'nexus-c-816',
  'lode-audio',
  'linn-klimax-kontrol',
  'rotel-rt-955',
];
const NAMES = ['Lounge', 'Den', 'Snug'];
const GUEST = 'Porch';

/** A site with a plan, and the things that happen to both. After each event, all must be true within 30 s. */
export class Run {
  private plan = { model: MODELS[0], name: NAMES[0] };
  private guest: 'unknown' | 'present' | 'absent' = 'unknown';
  private readonly choices;

  constructor(
    private readonly site,
    private readonly seed,
  ) {
    this.choices = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 10_000 });
    for (const model of MODELS) prepare(site.unit(model).simulator);
  }

  /** Every kind of event comes once, in a random order, before any comes again. */
  async play(count) {
    await this.site.deploy(this.plan);
    let expected = await this.check();
    const history = [];
    let deck = [];
    while (history.length < count) {
      if (deck.length === 0) deck = Object.keys(this.events);
      const name = this.pick(deck);
      deck = deck.filter((other) => other !== name);
      const { homeAssistant } = this.site;
      const before = expected;
      [homeAssistant.created, homeAssistant.removed] = [[], []];
      try {
        await this.events[name]();
        expected = await this.check();
        this.checkNothingCameOrWent(name, before, expected);
        history.push(`${name} (${this.plan.model})`);
      } catch (error) {
        const where = `Seed ${this.seed}, at ${name} (${this.plan.model}), after ${history.join(', ')}`;
        throw new Error(`${where}:\n${error.message}`, { cause: error });
      }
    }
  }

  private readonly events = {
    deploy: () => this.deploy(),
    'a new model': () => this.deploy(this.withNewModel()),
    'a new name': () => this.deploy(this.withNewName()),
    'a restart with other settings': () =>
      this.site.restartNodeRed((this.plan = { ...this.withNewModel(), name: this.pick(NAMES) })),
    'a restart': () => this.site.restartNodeRed(this.plan),
    'the broker restarts empty': () => this.restartBroker(false),
    'the broker restarts with old messages': () => this.restartBroker(true),
    'Home Assistant is down during a new model': async () => {
      await this.site.stopHomeAssistant();
      await this.deploy(this.withNewModel());
      const { components } = await this.expected();
      await this.site.settles(() => assert.deepEqual(announcedOn(this.site), components));
      await this.site.startHomeAssistant();
    },
    'the device is deleted in Home Assistant': () => {
      if (this.guest === 'absent' && this.site.hearsDiscovery) this.guest = 'unknown';
      this.site.homeAssistant.deleteDevice('hifi_amp');
    },
    'the device is disabled for a while': () => this.goAndReturn({ isDisabled: true }),
    'the node is deleted for a while': () => this.goAndReturn({ isDeleted: true }),
    'a player comes or goes': async () => {
      if (this.plan.model !== 'lode-audio') await this.deploy({ ...this.plan, model: 'lode-audio' });
      await this.check();
      if (this.guest !== 'present') {
        this.simulator.addPlayer(GUEST);
        this.guest = 'present';
        await this.check();
      }
      if (this.pick([true, true, false])) {
        this.simulator.removePlayer(GUEST);
        this.guest = 'absent';
      }
    },
  };

  private get simulator() {
    return this.site.unit(this.plan.model).simulator;
  }

  private pick(items) {
    return items[this.choices.pop() % items.length];
  }

  private withNewModel() {
    // Another model has no players to remember.
    if (this.guest === 'absent') this.guest = 'unknown';
    return { ...this.plan, model: this.pick(MODELS.filter((model) => model !== this.plan.model)) };
  }

  private withNewName() {
    return { ...this.plan, name: this.pick(NAMES.filter((name) => name !== this.plan.name)) };
  }

  private deploy(plan = this.plan) {
    this.plan = plan;
    return this.site.deploy(plan, this.pick(['full', 'nodes']));
  }

  private async restartBroker(keepsMessages) {
    await this.site.stopBroker(keepsMessages);
    if (this.pick([true, false])) {
      const zone = this.plan.model === 'lode-audio' ? 'Study' : '1';
      const { power, mute } = this.simulator.read(zone);
      this.simulator.panel(zone, power === undefined ? { mute: !mute } : { power: !power });
    }
    await this.site.pause(this.pick([100, 10_000, 600_000]));
    await this.site.startBroker();
  }

  private async goAndReturn(absence) {
    await this.site.deploy({ ...this.plan, ...absence }, this.pick(['full', 'nodes']));
    await this.site.settles(() => assertOffline(this.site));
    await this.deploy();
  }

  private expected() {
    return expectedOf(this.plan, this.plan.model === 'lode-audio' && this.guest !== 'unknown' ? [GUEST] : []);
  }

  private async check() {
    const expected = await this.expected();
    await this.site.settles(() =>
      assertTrue(this.site, expected, this.simulator, this.guest === 'absent' ? [GUEST] : []),
    );
    return expected;
  }

  /** An entity that is removed even for a moment loses its history and its place in dashboards. */
  private checkNothingCameOrWent(event, before, after) {
    const { created, removed, complaints } = this.site.homeAssistant;
    assert.deepEqual(complaints, []);
    if (!event.includes('deleted in Home Assistant')) {
      assert.deepEqual(
        removed.filter((id) => before.ids.includes(id) && after.ids.includes(id)),
        [],
      );
    }
    // A birth message brings stand-ins for what has gone.
    if (event.includes('is down') || event.includes('broker')) return;
    const known = Object.values(after.components).map(idOf);
    assert.deepEqual(
      created.filter((id) => !known.includes(id)),
      [],
    );
  }
}
