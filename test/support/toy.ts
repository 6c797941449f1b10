import { Catalogue } from '../../src/core/device/catalogue';
import { AWAIT_REPORT, CONFIRMED } from '../../src/core/driver/outcome';
import { refused } from '../../src/core/errors';
import { LineFramer } from '../../src/core/framing/line-framer';
import { ScriptedRig } from './rig';

const isText = (property) => ['source', 'surround', 'band'].includes(property);
const STATION = ['preset', 'band', 'frequency'];
const ALL = { set: true, toggle: true, step: true, ask: true, push: true };

/**
 * A made-up protocol for testing the core alone: `1 volume 40` is a command or a report, and `1 volume ?` a query.
 * With `acks` each command is answered `ok` or `no`. `linked` marks zone 2 as one that may be linked.
 * `presets` gives it a tuner, whose properties have the access in `tuner`.
 * The other options replace parts of a zone, its scale or the timings.
 */
function toyCatalogue({
  acks = false,
  timings = {},
  pollSeconds,
  scale,
  linked,
  sound,
  presets,
  tuner,
  ...properties
}) {
  const zone = (id) => ({
    id,
    name: `Room ${id}`,
    properties: { power: ALL, mute: ALL, volume: ALL, source: { ...ALL, step: false }, ...properties },
    volume:
      properties.volume && !properties.volume.push && !properties.volume.ask
        ? undefined
        : { min: 0, max: 100, step: 1, unit: 'native', ...scale },
    mayBeLinked: linked && id === '2',
    sound: id === '1' ? sound : undefined,
    presets,
    sources: ['cd', 'tuner', 'tape'].map((source) => ({ id: source, label: source.toUpperCase() })),
  });
  const commands = [{ id: 'louder', label: 'Louder', group: 'Keys', zones: 'all', volume: 'up' }];
  const model = {
    id: 'toy-amp',
    brand: 'Toy',
    name: 'Amp',
    zones: [zone('1'), zone('2')],
    properties: tuner ? Object.fromEntries(STATION.map((name) => [name, tuner])) : {},
    commands,
    pollSeconds,
    raw: { format: 'text', example: 'x' },
  };

  const createDriver = ({ state }) => {
    const say = async (line, ...words) => {
      const bytes = Buffer.from(`${words.join(' ')}\n`);
      if (!acks) return line.send(bytes).then(() => AWAIT_REPORT);
      return line.exchange(bytes, ({ type }) => {
        if (type === 'no') throw refused('It said no.');
        return type === 'ok' ? CONFIRMED : undefined;
      });
    };
    const ask = (line, { zone }, property) =>
      line.exchange(
        Buffer.from(`${zone} ${property} ?\n`),
        (frame) => (frame.zone === zone && frame.type === property) || undefined,
      );
    const queries = (...names) =>
      names
        .filter((name) => model.zones[0].properties[name].ask)
        .map((name) => (line) => ask(line, { zone: '1' }, name));
    const decode = (line) => {
      const [zone, type, value] = line.toString().split(' ');
      if (/^(ok|no)$/.test(zone)) return { type: zone };
      return /^\d$/.test(zone) ? { zone, type, value: isText(type) ? value : JSON.parse(value) } : undefined;
    };
    return {
      timings: { gapMs: 50, replyMs: 500, powerOnMs: 3000, ...timings },
      createFramer: (sink) => new LineFramer(sink, decode, 100),
      receive: ({ zone, type, value }) =>
        zone &&
        state.set(STATION.includes(type) ? {} : { zone }, { [type === 'volume' ? 'volumeNative' : type]: value }),
      refresh: () => queries('power', 'volume', 'mute', 'source'),
      poll: () => queries('volume', 'mute'),
      keepAlive: () => queries('power'),
      ask,
      power: (line, zone, to) => say(line, zone, 'power', to),
      mute: (line, zone, to) => say(line, zone, 'mute', to),
      source: (line, zone, id) => say(line, zone, 'source', id),
      preset: (line, { zone }, { kind, number, frequency }) =>
        kind === 'tune' ? say(line, zone, 'frequency', frequency) : say(line, zone, 'preset', number),
      setLevel: (line, zone, level) => say(line, zone, 'volume', level),
      stepLevel: (line, zone, direction) => say(line, zone, 'volume', direction > 0 ? 'up' : 'down'),
      setSound: (line, zone, setting, value) => say(line, zone, setting, value),
      stepSound: (line, zone, setting, direction) =>
        say(line, zone, setting, properties[setting].toggle ? 'toggle' : direction > 0 ? 'up' : 'down'),
      command: (line, { zone }) => say(line, zone, 'volume', 'up'),
      raw: (line, body) => say(line, body),
    };
  };
  return new Catalogue([
    { id: 'toy', brand: 'Toy', models: [{ id: model.id, name: model.name, build: () => model, createDriver }] },
  ]);
}

/**
 * A toy device and its unit, online. `rig.zones` is the unit's truth, and `rig.said()` gives the writes since it was
 * last called. The unit's switches: `ignores` tells which commands it misses, `deaf` stops every answer, `mum` stops
 * reports, `delayMs` is the link's delay each way, and `acts(zone, property, value)` may change what a command does.
 */
export async function toy(protocol = {}, settings = {}, memory?) {
  const start = { power: true, mute: false, volume: 20, source: 'cd', bass: 0, loudness: false, surround: 'stereo' };
  const zones = { 1: { ...start }, 2: { ...start } };
  const carryOut = (text) => {
    const [zone, property, value] = text.split(' ');
    if (rig.deaf || !zones[zone]) return undefined;
    if (value === '?') return `${zone} ${property} ${zones[zone][property]}\n`;
    if (rig.ignores?.(text)) return protocol.acks ? 'no\n' : undefined;
    const before = structuredClone(zones);
    const now = zones[zone][property];
    const relative = { toggle: !now, up: now + 1, down: property === 'volume' ? Math.max(now - 1, 0) : now - 1 };
    zones[zone][property] = relative[value] ?? (isText(property) ? value : JSON.parse(value));
    rig.acts?.(zone, property, value, now);
    rig.played.push(structuredClone(zones));
    const isNews = (id, name) => (id === zone && name === property) || zones[id][name] !== before[id][name];
    const report = Object.entries(zones)
      .flatMap(([id, values]) =>
        Object.keys(values).map((name) => isNews(id, name) && `${id} ${name} ${values[name]}\n`),
      )
      .filter(Boolean)
      .join('');
    if (protocol.acks) return `${rig.mum ? '' : report}ok\n`;
    return rig.mum || protocol[property]?.push === false ? undefined : report;
  };
  const answer = (bytes) => {
    const text = bytes.toString().trim();
    if (!rig.delayMs) return carryOut(text);
    const { clock, delayMs } = rig;
    clock.after(delayMs, () => {
      const reply = carryOut(text);
      if (reply) clock.after(delayMs, () => rig.events?.data(Buffer.from(reply)));
    });
  };
  const rig = new ScriptedRig('toy-amp', settings, answer, toyCatalogue(protocol), memory);
  rig.zones = zones;
  /** The unit's truth after each command. */
  rig.played = [];
  rig.said = (all = false) => rig.takeText(all).map((text) => text.trim());
  rig.commands = () => rig.said().filter((text) => !text.endsWith('?'));
  rig.turn = (property, value, zone = '1') => rig.push(`${zone} ${property} ${(zones[zone][property] = value)}\n`);
  /** Runs commands that are sent at the same moment. */
  rig.together = (...commands) => rig.clock.wait(Promise.all(commands.map((command) => rig.start(...command))));
  await rig.tick(1000);
  rig.take();
  return rig;
}
