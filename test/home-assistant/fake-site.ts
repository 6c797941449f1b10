import { Bridges } from '../../nodes/controls/home-assistant/bridges';
import { obey } from '../../nodes/controls/home-assistant/commands';
import { mediaPlayersYaml } from '../../nodes/controls/home-assistant/media-player';
import { catalogue } from '../../nodes/device/catalogue';
import { configure } from '../../src/core/device/catalogue';
import { createDevice } from '../../src/core/controls/create-device';
import { SimulatedUnit } from '../../src/core/simulation/simulated-unit';
import { SimulatedTransport } from '../../src/core/transport/simulated';
import { FakeClock } from '../support/clock';
import { HomeAssistant } from './model';

const RECONNECT_MS = 5000;

/**
 * A unit, our node, a broker and Home Assistant, on the fake clock. It has the methods of `RealSite`.
 * `hearsDiscovery` is the third `mqtt in` node, which flows saved from the first release lack.
 */
export class FakeSite {
  clock = new FakeClock();
  homeAssistant;
  retained = new Map();
  /** All that the node has sent: `{ topic, payload }`. */
  sent = [];
  errors = [];
  device;
  private readonly units = new Map();
  hearsDiscovery;
  private bridges = new Bridges();
  private bridge;
  private plan;
  private isUp = { broker: true, nodeRed: false, homeAssistant: true };
  private isConnected = { nodeRed: false, homeAssistant: true };

  constructor({ hearsDiscovery = true, dropsOmitted = false } = {}) {
    this.hearsDiscovery = hearsDiscovery;
    this.homeAssistant = new HomeAssistant(this.clock, (...message) => this.publish(...message), dropsOmitted);
  }

  unit(model) {
    const { entry } = catalogue.find(model);
    if (!this.units.has(model)) this.units.set(model, new SimulatedUnit(entry, catalogue.model(entry), {}, this.clock));
    return this.units.get(model);
  }

  get rooms() {
    return [...this.bridge.rooms.values()];
  }

  get yaml() {
    return mediaPlayersYaml(this.device, this.bridge.topics, this.rooms);
  }

  /** A plan has the device's settings, and may have `baseTopic`, `isDisabled` for the device or `isDeleted` for the node. */
  async deploy(plan, type = 'full') {
    await this.stopFlows(type === 'full' || plan.isDeleted);
    if (type === 'full') this.isConnected.nodeRed = false;
    this.plan = plan;
    this.isUp.nodeRed = true;
    if (type === 'full') this.clock.after(50, () => this.connect('nodeRed'));
    if (plan.isDeleted) return;
    if (plan.isDisabled) this.bridge = this.bridges.withoutDevice('node', this.fromNode);
    else {
      const unit = this.unit(plan.model);
      const createTransport = () => new SimulatedTransport(unit, this.clock);
      const configuration = configure(catalogue, { ...plan, transport: 'simulator' });
      this.device = createDevice(configuration, { clock: this.clock, createTransport });
      this.device.start();
      this.bridge = this.bridges.open('node', { device: 'amp', baseTopic: plan.baseTopic }, this.device, this.fromNode);
    }
    this.bridge.start();
  }

  async restartNodeRed(plan) {
    await this.stopFlows(true);
    this.bridges = new Bridges();
    await this.deploy(plan);
  }

  async stopBroker(keepsMessages) {
    this.isUp.broker = this.isConnected.nodeRed = this.isConnected.homeAssistant = false;
    this.homeAssistant.disconnected();
    if (!keepsMessages) this.retained.clear();
  }

  async startBroker() {
    this.isUp.broker = true;
    // The harder order: Node-RED misses the birth message.
    this.connect('homeAssistant');
    this.clock.after(RECONNECT_MS, () => this.connect('nodeRed'));
  }

  async stopHomeAssistant() {
    this.isUp.homeAssistant = this.isConnected.homeAssistant = false;
    this.homeAssistant.stop();
  }

  async startHomeAssistant() {
    this.isUp.homeAssistant = true;
    this.connect('homeAssistant');
  }

  pause(ms) {
    return this.clock.tick(ms);
  }

  /** `check` must hold after 30 s. */
  async settles(check) {
    await this.clock.tick(30_000);
    return check();
  }

  publish(topic, payload, retain = false) {
    if (retain && payload === '') this.retained.delete(topic);
    else if (retain) this.retained.set(topic, payload);
    for (const client of ['nodeRed', 'homeAssistant']) {
      if (this.isConnected[client]) this.clock.after(1, () => this.deliver(client, topic, payload, false));
    }
  }

  private readonly fromNode = ({ topic, payload, retain }) => {
    this.sent.push({ topic, payload });
    if (this.isConnected.nodeRed) this.publish(topic, payload, retain);
  };

  private async stopFlows(isLeaving) {
    if (isLeaving && this.bridge) this.bridges.sayOffline('node', this.fromNode);
    this.bridges.close('node');
    if (this.device) await this.clock.wait(this.device.close());
    this.device = this.bridge = undefined;
  }

  private connect(client) {
    if (!this.isUp.broker || !this.isUp[client] || this.isConnected[client]) return;
    this.isConnected[client] = true;
    if (client === 'nodeRed') this.bridge?.connected();
    for (const [topic, payload] of [...this.retained]) this.deliver(client, topic, payload, true);
    if (client === 'homeAssistant') this.clock.after(1000, () => this.homeAssistant.born());
  }

  private deliver(client, topic, payload, isRetained) {
    if (!this.isConnected[client]) return;
    if (client === 'homeAssistant') return this.homeAssistant.receive(topic, payload);
    if (topic.endsWith('/config') && !this.hearsDiscovery) return;
    this.bridge?.heard(topic, payload, isRetained);
    if (!this.device || isRetained || this.plan.isDisabled) return;
    obey(this.bridge, topic, payload, { closed: false }).catch((error) => this.errors.push(error));
  }
}

/** A site that has settled on a plan. `prepare` gets the simulator first. */
export async function siteWith(plan, { prepare = () => {}, ...options } = {}) {
  const site = new FakeSite(options);
  prepare(site.unit(plan.model).simulator);
  await site.deploy({ name: 'Amp', ...plan });
  await site.pause(30_000);
  return site;
}
