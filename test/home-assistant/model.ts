import { load } from 'js-yaml';
import { render } from './template';

const PLATFORMS = ['sensor', 'binary_sensor', 'switch', 'number', 'select', 'button'];
/** How long a component takes to set up. */
const BUSY_MS = 300;

/**
 * What Home Assistant does with discovery, as read from `discovery.py` and `entity.py` of its MQTT integration and from
 * its `universal` media player. `receive` takes every message on the broker, and `publish` is its way back.
 */
export class HomeAssistant {
  /** The entity ids that outlast a restart, by platform and unique id. */
  registry = new Map();
  /** The entities that have been discovered since the start, by platform, device and key. */
  running = new Map();
  /** The platform and unique id of each entity as it is created or removed, and each complaint in the log. */
  created = [];
  removed = [];
  complaints = [];
  private seen = new Map();

  /** `dropsOmitted` is the kind of `discovery.py` that removes a component as soon as a message leaves it out. */
  constructor(
    private readonly clock,
    private readonly publish,
    private readonly dropsOmitted = false,
  ) {}

  stop() {
    this.running.clear();
    this.seen.clear();
  }

  /** Entities keep their states while the broker is away. */
  disconnected() {
    this.seen.clear();
  }

  born() {
    this.publish('homeassistant/status', 'online', false);
  }

  receive(topic, payload) {
    if (payload === '') this.seen.delete(topic);
    else this.seen.set(topic, payload);
    const device = /^homeassistant\/device\/([\w-]+)\/config$/.exec(topic)?.[1];
    if (device) this.discover(device, payload);
    else for (const entity of this.running.values()) this.take(entity, topic, payload);
  }

  deleteDevice(device) {
    this.discover(device, '');
    this.registry.clear();
    this.publish(`homeassistant/device/${device}/config`, '', true);
  }

  /** The enabled entities of the registry that nothing provides. */
  get dead() {
    const alive = new Set([...this.running.values()].map(({ id }) => id));
    return [...this.registry].filter(([id, { isDisabled }]) => !isDisabled && !alive.has(id)).map(([id]) => id);
  }

  entity(entityId) {
    return [...this.running.values()].find(({ id }) => this.registry.get(id).entityId === entityId);
  }

  stateOf(entity) {
    if (!entity) return 'unknown';
    return entity.config.availability.every(({ topic }) => entity.online.get(topic)) ? entity.state : 'unavailable';
  }

  /** The media players of a `configuration.yaml`, by name. */
  mediaPlayers(yaml) {
    return Object.fromEntries(load(yaml).media_player.map((config) => [config.name, this.mediaPlayer(config)]));
  }

  private mediaPlayer(config) {
    const states = (entityId) => this.stateOf(this.entity(entityId));
    const helpers = { states, is_state: (entityId, state) => states(entityId) === state };
    const attribute = (name) => {
      const [entityId, key] = config.attributes?.[name]?.split('|') ?? [];
      const entity = this.entity(entityId);
      return entity && (key ? { options: entity.config.options, ...entity.attributes }[key] : states(entityId));
    };
    const state = () =>
      config.state_template ? render(config.state_template, helpers) : (attribute('state') ?? 'off');
    const call = (command, variables = {}) => {
      const { topic, payload } = config.commands[command].data;
      this.publish(render(topic, variables), render(payload, variables), false);
    };
    return { config, attribute, state, call };
  }

  private discover(device, payload) {
    const { components = {}, availability } = payload === '' ? {} : JSON.parse(payload);
    const isValid = ({ platform, ...rest }) =>
      PLATFORMS.includes(platform) && (rest.unique_id || !Object.keys(rest)[0]);
    if (!Object.values(components).every(isValid)) return void this.complaints.push(`Invalid payload for ${device}`);
    for (const [hash, entity] of this.running) {
      const isOmitted = entity.device === device && components[entity.key]?.platform !== entity.config.platform;
      if (isOmitted && (payload === '' || this.dropsOmitted)) this.remove(hash);
    }
    for (const [key, component] of Object.entries(components)) {
      const hash = `${component.platform} ${device} ${key}`;
      const config = component.unique_id && { availability, ...component };
      const entity = this.running.get(hash);
      if (entity?.busyUntil > this.clock.now()) {
        // The update of this component is queued, and the rest of the message is dropped.
        if (config) this.configure(entity, config);
        return;
      }
      if (entity && config) this.configure(entity, config);
      else if (entity) this.remove(hash);
      else if (config) this.add(hash, { device, key, id: `${config.platform} ${config.unique_id}` }, config);
    }
  }

  private add(hash, identity, config) {
    const { id } = identity;
    if ([...this.running.values()].some((other) => other.id === id)) return void this.complaints.push(`${id} twice`);
    if (!this.registry.has(id)) {
      this.created.push(id);
      this.registry.set(id, { entityId: config.default_entity_id, isDisabled: config.enabled_by_default === false });
    }
    // A disabled entity is never set up, and so hears of no update or removal.
    if (this.registry.get(id).isDisabled) return;
    const entity = { ...identity, state: 'unknown', online: new Map(), attributes: {} };
    this.running.set(hash, entity);
    this.configure(entity, config);
  }

  /** Only a topic that is new to the entity brings its retained message. */
  private configure(entity, config) {
    if (JSON.stringify(config) === JSON.stringify(entity.config)) return;
    const topicsOf = (each) => [each.state_topic, ...each.availability.map(({ topic }) => topic)];
    const before = entity.config ? topicsOf(entity.config) : [];
    Object.assign(entity, { config, busyUntil: this.clock.now() + BUSY_MS });
    for (const topic of topicsOf(config)) {
      if (!before.includes(topic) && this.seen.has(topic)) this.take(entity, topic, this.seen.get(topic));
    }
  }

  private remove(hash) {
    const { id } = this.running.get(hash);
    this.running.delete(hash);
    this.registry.delete(id);
    this.removed.push(id);
  }

  private take(entity, topic, payload) {
    const { config } = entity;
    if (payload === '') return;
    if (config.availability.some((each) => each.topic === topic)) entity.online.set(topic, payload === 'online');
    if (topic === config.json_attributes_topic) {
      entity.attributes = JSON.parse(render(config.json_attributes_template, { value: payload }));
    }
    if (topic !== config.state_topic) return;
    const isNumber = config.platform === 'number';
    const text = isNumber && config.value_template ? render(config.value_template, { value: payload }) : payload;
    if (text === 'None') entity.state = 'unknown';
    else if (config.options?.includes(text) === false) return;
    else if (isNumber && !(Number(text) >= config.min && Number(text) <= config.max)) return;
    else entity.state = ['switch', 'binary_sensor'].includes(config.platform) ? text.toLowerCase() : text;
  }
}
