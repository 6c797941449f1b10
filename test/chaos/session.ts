import { catalogue } from '../../nodes/device/catalogue';
import { createDevice } from '../../src/core/controls/create-device';
import { perform } from '../../src/core/controls/perform';
import { refresh } from '../../src/core/controls/refresh';
import { configure } from '../../src/core/device/catalogue';
import { describe } from '../../src/core/device/describe';
import { isDefinite } from '../../src/core/model/model';
import { FakeClock } from '../support/clock';
import { seeded } from '../support/random';
import { Commands } from './commands';
import { History } from './history';
import { Judge } from './judge/judge';
import { Message } from './message';
import { Script } from './script';
import { World } from './world';

/** Short enough for a failure to be replayed at once. */
export const COMMANDS_PER_SESSION = 150;
/** Keys to the far end of the scale, over the slowest link, behind other commands. */
const LONGEST_MESSAGE_MS = 900_000;
/** Two rounds of the idle check. */
const IDLE_MS = 45_000;

/** One device and one unit, from the first connection to the close. The same model, quirk and seed repeat it exactly. */
export class Session {
  readonly clock = new FakeClock();
  readonly random;
  readonly history;
  readonly world;
  judge;
  commands;
  description;
  /** The first broken promise: `{ kind, text }`. */
  failure;
  sent = 0;
  open = 0;
  /** Its display may have been switched off, which cannot be told from standby. */
  private mayBeDark = false;
  private readonly device;
  private readonly settings;
  private readonly caller = { closed: false };

  /** `counts` adds up what happened, by name. */
  constructor(
    readonly variant,
    seed,
    private readonly counts = {},
  ) {
    const { clock } = this;
    const random = (this.random = seeded(mixed(variant.name, seed)));
    const { entry } = catalogue.find(variant.id);
    const model = catalogue.model(entry);
    const history = (this.history = new History(clock, model.raw.format === 'text'));
    const { quirks } = variant;
    this.world = new World({ entry, model, quirks, clock, random, history, count: (name) => this.count(name) });
    this.settings = settingsFor(model, random);
    history.add('flow', 'the device is', this.settings);
    const createTransport = () => this.world.cable.createTransport();
    this.device = createDevice(configure(catalogue, this.settings), { clock, createTransport });
    this.device.on('fault', (error) => this.fail('a fault in our own code', error.stack));
  }

  get isOnNetwork() {
    return !this.device.model.line;
  }

  async run(commands = COMMANDS_PER_SESSION) {
    await this.start();
    const script = new Script(this);
    while (this.sent < commands && !this.failure) await script.playEpisode();
    if (!this.failure && !this.mayBeDark) await this.checkStateAtRest();
    await this.clock.wait(this.device.close());
    return this;
  }

  send(command) {
    const { clock, history, judge, device } = this;
    const { operation, value, more } = command;
    const message = new Message(command, ++this.sent, clock.now());
    message.spec = more.command && device.model.commands.find(({ id }) => id === more.command);
    history.add('flow', `#${message.serial}`, more.command ?? operation, value, 'to', more.zone ?? 'no zone');
    this.mayBeDark ||= more.command === 'displayToggle';
    judge.sent(message);
    this.open++;
    const end = (ending) => {
      Object.assign(message, ending, { endedAt: clock.now() });
      const { result, error } = message;
      history.add('flow', `#${message.serial}`, ...(result ? ['comes out:', result] : [error.code, error.message]));
      this.count(error?.code ?? (result?.confirmed ? 'confirmed' : 'unconfirmed'));
      this.open--;
      judge.ended(message);
    };
    perform(device, operation, { caller: this.caller, value, ...more }).then(
      (result) => end({ result }),
      (error) => end({ error }),
    );
    return message;
  }

  /** Waits until every message has ended, and the unit has acted on all that was written for them. */
  async drain() {
    const { clock } = this;
    if (!(await clock.runUntil(() => this.open === 0, LONGEST_MESSAGE_MS)))
      this.fail('never ends', `${this.open} open`);
    await clock.tick(Math.max(this.world.cable.arrivesAt.toUnit - clock.now(), 0) + 50);
    this.judge.rest();
  }

  fail(kind, text) {
    if (this.failure) return;
    this.history.add('JUDGE', `${kind}: ${text}`);
    this.history.isClosed = true;
    this.failure = { kind, text };
  }

  count(name) {
    this.counts[name] = (this.counts[name] ?? 0) + 1;
  }

  private async start() {
    const { device, world, clock, settings } = this;
    device.start();
    await clock.tick(8000);
    this.description = describe(device.model, device.zones);
    const zones = device.zones.all;
    const takes = ({ id }, property) =>
      isDefinite(
        zones.find((zone) => zone.id === id),
        property,
      );
    world.watch(zones.map(({ id }) => id));
    this.commands = new Commands(this.random, this.description, takes);
    this.judge = new Judge({
      ...{ world, clock, zones, settings, isDefinite: takes, hasQuirks: this.variant.quirks.length > 0 },
      showsOnDisplay: Boolean(device.model.commands.find(({ id }) => id === 'displayRefresh')),
      hidesMute: this.variant.quirks.includes('sourcesOnly'),
      shown: device.snapshot().zones,
      fail: (kind, text) => this.fail(kind, text),
      count: (name) => this.count(name),
    });
    device.on('change', (changes) => changes.forEach((change) => this.judge.published(change)));
  }

  /** Once all is calm, the idle check puts the first zone right by itself, and a refresh all the rest. */
  private async checkStateAtRest() {
    const { device, world, clock } = this;
    const compare = (zones, properties, when) => {
      const shown = device.snapshot().zones;
      for (const { id } of zones) {
        const truth = world.truth(id);
        // In standby a unit tells only that.
        for (const name of truth.power === false ? ['power'] : properties) {
          if (!this.judge.canAsk(id, name === 'volumeNative' ? 'volume' : name) || truth[name] === undefined) continue;
          // A display that says mute hides the level, and the unit itself may give a linked zone's wrongly.
          if (name === 'volumeNative' && (truth.mute || world.linked.has(id))) continue;
          const mayBeUnknown = this.variant.quirks.length > 0 && shown[id]?.[name] === undefined;
          if (shown[id]?.[name] === truth[name] || mayBeUnknown) continue;
          this.fail('a wrong state', `${when}, zone ${id} has ${name} ${truth[name]}, and shows ${shown[id]?.[name]}`);
        }
      }
    };
    world.cable.isNoisy = false;
    await clock.tick(world.unit.startUpMs + 2 * IDLE_MS);
    compare(device.zones.all.slice(0, 1), ['power', 'volumeNative'], 'after the idle check');
    await clock.wait(
      refresh(device, this.caller).catch(() => {}),
      LONGEST_MESSAGE_MS,
    );
    await clock.tick(5000);
    compare(device.zones.all, ['power', 'volumeNative', 'mute', 'source'], 'after a refresh');
  }
}

/** Models that are alike should not all meet the same script. */
const mixed = (name, seed) => [...name].reduce((sum, letter) => Math.imul(sum, 31) + letter.charCodeAt(0), seed);

function settingsFor(model, random) {
  const settings = { model: model.id, maxVolume: random.pick([50, 50, 35, 100]) };
  // No socket is opened, but a device that takes its link for one replaces it when it falls silent.
  const link = random.chance(0.5) ? { transport: 'tcp', host: '127.0.0.1', port: 1 } : { transport: 'simulator' };
  if (model.namedZones || random.chance(0.5)) return { ...settings, ...link };
  const zoneSettings = {};
  for (const { id, volume } of model.zones) {
    if (!volume) continue;
    zoneSettings[id] = {};
    if (random.chance(0.5)) zoneSettings[id].maxVolume = 25 + random.below(40);
    if (random.chance(0.5)) zoneSettings[id].startVolume = 10 + random.below(40);
  }
  return { ...settings, ...link, zoneSettings };
}
