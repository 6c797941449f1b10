import { MAX_DELAY_MS } from './cable';
import { levelOf } from './judge/scale';

const LONGEST_START_MS = 25_000;
/** After this, what went wrong before is no reason for a command to fail. */
const RECOVERY_MS = 6000;
/** A link that turns slow may cost this many commands. */
const COMMANDS_TO_ADAPT = 2;

/** Nobody knows whether such a message switches the unit on. */
const mayToggle = ({ asks }) => asks.family || asks.power === 'toggle';

/** What the flow and the world do, episode by episode. An episode ends when all of its messages have. */
export class Script {
  private readonly zones;
  private messages = [];
  /** The episodes that have reached the unit since the link last changed. */
  private episodesOnLink = 0;
  private startedAt = 0;
  /** Nothing was wrong when this episode began, so its commands have no reason to fail. */
  private isSound = false;
  /** A unit that has gone off in silence is rightly taken to need no time to start. */
  private knewPower = false;

  constructor(private readonly session) {
    const { random, description, world } = session;
    const [first, ...others] = description.zones;
    // A few zones get all the attention, so that commands meet.
    this.zones = [first, ...new Set([random.pick(others), random.pick(others)])].filter(Boolean);
    world.on('opened', () => (this.episodesOnLink = 0));
    world.on('tooSoon', (reason) => {
      if (
        this.isSound &&
        this.knewPower &&
        !this.messages.some(mayToggle) &&
        world.disturbedAt < this.startedAt - RECOVERY_MS
      )
        session.fail('too soon for the unit', reason);
    });
  }

  async playEpisode() {
    const { session } = this;
    const { random, world, clock } = session;
    const zone = random.chance(0.5) ? this.zones[0] : random.pick(this.zones);
    await this.changeTheWorld(zone);

    this.messages = [];
    this.startedAt = clock.now();
    const isOff = world.truth(zone.id).power === false;
    const wereOn = this.zones.filter(({ id }) => world.truth(id).power !== false).map(({ id }) => id);
    const isLinkSound = () =>
      !world.cable.isNoisy &&
      world.cable.openedAt !== undefined &&
      !world.unit.silent &&
      world.disturbedAt < this.startedAt - RECOVERY_MS;
    this.isSound =
      isLinkSound() &&
      this.episodesOnLink >= COMMANDS_TO_ADAPT &&
      !world.isStarting &&
      world.heardAt > world.disturbedAt &&
      session.variant.quirks.length === 0;
    if (random.chance(0.12)) clock.after(random.below(2500), () => this.disturb(zone));
    this.knewPower = session.judge.zones.every(
      ({ id }) => world.truth(id).power !== false || session.judge.shown[id].power === false,
    );
    const heardBefore = world.heardAt;
    await (isOff && random.chance(0.8) ? this.wake(zone) : this.pickEpisode(zone));
    await session.drain();

    if (this.isSound && isLinkSound()) this.checkCarriedOut(wereOn);
    this.isSound = false;
    if (world.heardAt > heardBefore && !world.cable.isNoisy) this.episodesOnLink++;
  }

  private checkCarriedOut(wereOn) {
    const on = new Set(wereOn);
    for (const message of this.messages) {
      const { asks, zones } = message;
      // What follows may rightly meet a zone that is off.
      if (asks.family || asks.restore || asks.power === false || asks.power === 'toggle') return;
      if (asks.power) for (const id of zones) on.add(id);
      if (zones.every((id) => on.has(id)) && on.has(this.zones[0].id)) this.session.judge.checkCarriedOut(message);
    }
  }

  private async changeTheWorld(zone) {
    const { random, world, clock, history } = this.session;
    const { cable, unit } = world;
    if (random.chance(cable.isNoisy ? 0.25 : 0.08)) {
      cable.isNoisy = !cable.isNoisy;
      history.add('world', `the cable is ${cable.isNoisy ? 'noisy' : 'quiet'}`);
    }
    if (random.chance(0.06)) {
      cable.delayMs = random.pick([0, 0, 0, 20, 300, 700, MAX_DELAY_MS, random.below(MAX_DELAY_MS)]);
      this.episodesOnLink = 0;
      world.note(`the link takes ${cable.delayMs} ms each way`);
    }
    // A unit that cannot be asked has only the fixed wait.
    const canBeAsked = Object.values(this.session.judge.zones[0].properties).some(({ ask }) => ask);
    if (canBeAsked && random.chance(0.05)) {
      unit.startUpMs = random.pick([0, 0, 5000, LONGEST_START_MS, random.below(LONGEST_START_MS)]);
      history.add('world', `the unit takes ${unit.startUpMs} ms to start`);
    }
    const isDisturbed = random.chance(0.25);
    if (isDisturbed) this.disturb(zone);
    // Mostly long enough for what was said before a hand to go stale, so that there is no excuse.
    const rests = isDisturbed ? [300, 3500, 3500, 6500] : [0, 0, 300, 1200, 2500, 6500];
    await clock.tick(random.chance(0.01) ? 25_000 : random.pick(rests) + random.below(100));
  }

  private disturb(zone) {
    const { random, world } = this.session;
    const level = zone.volume && levelOf(zone.volume, random.chance(0.3) ? random.below(101) : 25 + random.below(30));
    const odds = random.below(100);
    if (odds < 8) return world.pullCable(random.below(7000));
    if (odds < 16) return world.cutMains(200 + random.below(3000), level, this.session.isOnNetwork);
    if (world.unit.silent) return;
    const truth = world.truth(zone.id);
    const changes = [
      ...Array(level === undefined ? 0 : 5).fill({ volumeNative: level }),
      ...['power', 'mute'].flatMap((name) => (name in truth ? [{ [name]: !truth[name] }] : [])),
      ...(zone.sources.length > 0 ? [{ source: random.pick(zone.sources).id }] : []),
    ];
    // A zone with no controls takes the main zone's keys while it is on the display, and only its report tells of that.
    if (changes.length > 0) world.hand(zone.id, random.pick(changes), random.chance(0.4) || zone.controls.length === 0);
  }

  private pickEpisode(zone) {
    const { random } = this.session;
    const episodes = [this.single, this.single, this.single, this.single, this.burst, this.burst, this.burst];
    if (zone.controls.includes('volume')) episodes.push(this.heldButton);
    if (zone.volume) episodes.push(this.slider, this.rampAndStop);
    if (zone.controls.includes('scene')) episodes.push(this.doorbell);
    return random.pick(episodes).call(this, zone);
  }

  private send(command) {
    const { random, commands } = this.session;
    const isForSeveral = random.chance(0.08);
    this.messages.push(this.session.send(isForSeveral ? commands.forSeveral(command, this.zones) : command));
  }

  private async single(zone) {
    this.send(this.session.commands.any(zone));
  }

  private async burst(zone) {
    const { random, commands, clock } = this.session;
    for (let left = 2 + random.below(6); left > 0; left--) {
      this.send(commands.any(random.chance(0.7) ? zone : random.pick(this.zones)));
      if (random.chance(0.6)) await clock.tick(random.below(random.pick([100, 1500])));
    }
  }

  private async heldButton(zone) {
    const { random, commands, clock } = this.session;
    const [direction, everyMs] = [random.pick([1, 1, -1]), random.pick([20, 100, 300])];
    const byChange = zone.volume && random.chance(0.4);
    for (let left = 4 + random.below(12); left > 0; left--) {
      this.send(byChange ? commands.change(zone, 2 * direction) : commands.key(zone, direction));
      await clock.tick(everyMs);
    }
  }

  private async slider(zone) {
    const { random, commands, clock } = this.session;
    const [from, by] = [25 + random.below(40), random.pick([2, 1, -1, -2])];
    for (let count = 0, moves = 4 + random.below(9); count < moves; count++) {
      this.send(commands.level(zone, from + count * by));
      await clock.tick(random.below(100));
    }
  }

  private async rampAndStop(zone) {
    const { random, commands, clock } = this.session;
    this.send(random.chance(0.7) ? commands.ramp(zone) : commands.fade(zone));
    await clock.tick(random.below(2500));
    this.send(commands.stop(zone));
  }

  private async doorbell(zone) {
    const { session } = this;
    const { random, commands } = session;
    const wait = () => (random.chance(0.6) ? session.drain() : session.clock.tick(random.below(3000)));
    this.send(commands.save(zone));
    if (random.chance(0.5)) await wait();
    this.send(commands.sceneOf(zone, { power: true, mute: false }));
    await wait();
    this.send(commands.restore(zone));
  }

  private async wake(zone) {
    const { random, commands } = this.session;
    const has = (control) => zone.controls.includes(control);
    if (has('scene') && random.chance(0.3)) return this.doorbell(zone);
    if (has('scene') && random.chance(0.4)) return this.send(commands.sceneOf(zone, { power: true }));
    if (has('power')) this.send(commands.power(zone, true));
    else this.session.world.hand(zone.id, { power: true }, true);
    if (zone.volume && random.chance(0.5)) this.send(commands.level(zone));
    if (random.chance(0.5)) this.send(commands.any(zone));
  }
}
