import { boldSamplesOf } from '../support/samples';

/**
 * The messages that a flow sends. Each is `{ operation, value, more }` for the device, and `asks` for the judge:
 * what the message means, in the words of the manual.
 */
export class Commands {
  constructor(
    private readonly random,
    private readonly description,
    /** Whether a zone takes a definite power or mute. */
    private readonly isDefinite,
  ) {}

  /** Any message that the zone has a control for. */
  any(zone) {
    const { random } = this;
    if (zone.controls.length === 0 || random.chance(0.12)) return this.family(zone);
    const controls = zone.controls.filter((control) => control !== 'sound');
    const control = controls.includes('volume') && random.chance(0.45) ? 'volume' : random.pick(controls);
    if (control !== 'scene' && random.chance(0.07)) return message(control, 'get', zone, { get: control });
    return this[control](zone);
  }

  volume(zone) {
    const { random } = this;
    if (!zone.volume) return this.key(zone, random.pick([1, -1]));
    return random.pick([
      () => this.key(zone, 1),
      () => this.key(zone, 1),
      () => this.key(zone, -1),
      () => this.change(zone),
      () => this.change(zone),
      () => this.level(zone),
      () => this.level(zone),
      () => this.fade(zone),
      () => random.pick([this.ramp, this.stop, this.limit]).call(this, zone),
    ])();
  }

  key(zone, direction) {
    return message('volume', direction > 0 ? 'up' : 'down', zone, { key: direction });
  }

  change(zone, percent = this.random.pick([1, -1]) * (1 + this.random.below(8))) {
    const forms = [
      { step: percent },
      percent > 0 ? `+${percent}` : `${percent}`,
      percent > 0 ? `up ${percent}` : `down ${-percent}`,
    ];
    return message('volume', this.random.pick(forms), zone, { change: percent });
  }

  level(zone, percent = this.percent()) {
    return message('volume', percent, zone, { level: percent });
  }

  fade(zone) {
    const value = { level: this.percent(), fade: this.random.pick([0.5, 1, 2, 2, 4, 12]) };
    return message('volume', value, zone, value);
  }

  ramp(zone) {
    const [direction, rate] = [this.random.pick([1, 1, -1]), this.random.pick([undefined, 10, 30, 30])];
    const value = { ramp: direction > 0 ? 'up' : 'down', ...(rate && { rate }) };
    return message('volume', value, zone, { ramp: direction, rate: rate ?? 5 });
  }

  stop(zone) {
    return message('volume', 'stop', zone, { stop: true });
  }

  limit(zone) {
    const limit = this.random.chance(0.4) ? null : 10 + this.random.below(50);
    return message('volume', { limit }, zone, { limit });
  }

  power(zone, to = this.random.pick([true, true, true, true, 'toggle', false])) {
    return message('power', to, zone, { power: to });
  }

  mute(zone, to = this.random.pick([true, false, false, 'toggle'])) {
    return message('mute', to, zone, { mute: to });
  }

  source(zone) {
    const source = this.random.chance(0.25) ? 'next' : (this.random.pick(zone.sources)?.id ?? 'next');
    return message('source', source, zone, { source });
  }

  preset(zone) {
    return message('preset', this.random.pick([1, 2, 'next']), zone, { media: true });
  }

  playback(zone) {
    return message('playback', this.random.pick(['play', 'pause', 'next']), zone, { media: true });
  }

  scene(zone) {
    const { random } = this;
    if (random.chance(0.15)) return this[random.pick(['save', 'restore'])](zone);
    return this.sceneOf(zone);
  }

  sceneOf(zone, always = {}) {
    const { random } = this;
    const wanted = { ...always };
    if (random.chance(0.4)) wanted.power ??= random.chance(0.8);
    if (random.chance(0.4)) wanted.mute ??= random.chance(0.3);
    if (random.chance(0.4)) wanted.source ??= random.pick(zone.sources)?.id;
    if (random.chance(0.7)) wanted.level ??= this.percent();
    const has = {
      power: this.isDefinite(zone, 'power'),
      mute: this.isDefinite(zone, 'mute'),
      source: zone.controls.includes('source'),
      level: zone.volume,
    };
    const asks = Object.fromEntries(Object.entries(wanted).filter(([part, to]) => has[part] && to !== undefined));
    if (Object.keys(asks).length === 0) return this.save(zone);
    const { level, ...value } = asks;
    if (level !== undefined && random.chance(0.2)) asks.fade = random.pick([1, 3]);
    if (level !== undefined) value.volume = asks.fade ? { level, fade: asks.fade } : level;
    return message('scene', value, zone, { ...asks, scene: true });
  }

  save(zone) {
    return message('scene', 'save', zone, { save: true });
  }

  restore(zone) {
    return message('scene', 'restore', zone, { restore: true });
  }

  /** A command of the family's own node. Those that can be heard come more often. */
  family(zone) {
    const { random } = this;
    this.safe ??= this.description.commands.filter(({ unsafe }) => !unsafe);
    this.audible ??= this.safe.filter(({ id }) => /^(?!get).*(volume|mute|power)/i.test(id));
    const command = random.pick(this.audible.length > 0 && random.chance(0.6) ? this.audible : this.safe);
    const named = command.zones?.includes(zone.id) ? zone.id : random.pick(command.zones ?? []);
    const more = { command: command.id, zone: random.chance(0.2) ? undefined : named };
    const { minimum, maximum } = command.value ?? {};
    const isRange = maximum - minimum > 1 && random.chance(0.7);
    const value = isRange ? minimum + random.below(maximum - minimum) : random.pick(boldSamplesOf(command.value));
    return { operation: 'command', value, more, zones: more.zone && [more.zone], asks: { family: command.id } };
  }

  /** The same message for a list of zones, or for `all`. */
  forSeveral(single, zones) {
    const { operation, value, asks } = single;
    if (operation === 'command' || operation === 'preset' || typeof asks.source === 'string') return single;
    const all = this.description.zones.filter(({ controls }) => controls.includes(operation));
    const chosen = this.random.chance(0.3) ? all : zones.filter((zone) => all.includes(zone));
    if (chosen.length < 2) return single;
    const ids = chosen.map(({ id }) => id);
    return { operation, value, more: { zone: chosen === all ? 'all' : ids }, zones: ids, isSeveral: true, asks };
  }

  private percent() {
    const { random } = this;
    return random.chance(0.25) ? random.below(101) : 15 + random.below(45);
  }
}

function message(operation, value, { id }, asks) {
  return { operation, value, more: { zone: id }, zones: [id], asks };
}
