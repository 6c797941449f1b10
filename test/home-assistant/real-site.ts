import { once } from 'node:events';
import { createServer } from 'node:net';
import mqtt from 'mqtt';
import { systemClock } from '../../src/core/clock';
import { readExample, startNodeRed } from '../support/node-red';
import { freePort } from '../support/ports';
import { serve } from '../support/served-unit';
import { eventually, sleep } from '../support/wait';
import { HomeAssistant } from './model';

/** How long a check must go on holding, which is longer than the gap between two discovery messages. */
const STEADY_MS = 2500;

/** The example in a real Node-RED, with a real broker on 127.0.0.1 and our model of Home Assistant as its other client. */
export class RealSite {
  homeAssistant = new HomeAssistant(systemClock, (...message) => this.publish(...message));
  retained = new Map();
  hearsDiscovery = true;
  nodeRed;
  private readonly units = new Map();
  private port;
  private broker;
  private server;
  private readonly sockets = new Set();
  private client;

  /** `edit` may change the example's nodes before each deploy. */
  constructor(private readonly edit = (flows) => flows) {}

  async start(models) {
    this.port = await freePort();
    for (const model of models) this.units.set(model, await serve(model));
    await this.startBroker();
    await this.startHomeAssistant();
    return this;
  }

  async stop() {
    await this.nodeRed?.stop();
    await this.stopHomeAssistant();
    await this.stopBroker(false);
    for (const unit of this.units.values()) await unit.close();
  }

  unit(model) {
    return this.units.get(model).unit;
  }

  /** All that has reached a unit. */
  heardBy(model) {
    return this.units.get(model).hex;
  }

  async deploy(plan, type = 'full') {
    const flows = this.flowsFor(plan);
    if (this.nodeRed) await this.nodeRed.deploy(flows, type);
    else this.nodeRed = await startNodeRed(flows, { settings: { mqttReconnectTime: 1000 } });
  }

  async restartNodeRed(plan) {
    await this.nodeRed.stop();
    this.nodeRed = undefined;
    await this.deploy(plan);
  }

  async stopBroker(keepsMessages) {
    const closed = new Promise((resolve) => this.server.close(resolve));
    // As in a crash, it sends no last will.
    const kept = new Map(keepsMessages ? this.retained : []);
    for (const socket of this.sockets) socket.destroy();
    await new Promise((resolve) => this.broker.close(resolve));
    await closed;
    this.retained = kept;
  }

  async startBroker() {
    const { Aedes } = await import('aedes');
    const broker = (this.broker = await Aedes.createBroker());
    const retained = (this.retained = new Map(this.retained));
    for (const [topic, payload] of retained) {
      await new Promise((resolve) => broker.publish({ topic, payload, retain: true }, resolve));
    }
    broker.authorizePublish = (_client, { topic, payload, retain }, allow) => {
      if (retain && payload.length > 0) retained.set(topic, String(payload));
      else if (retain) retained.delete(topic);
      allow(null);
    };
    this.server = createServer({ noDelay: true }, (socket) => {
      this.sockets.add(socket.on('close', () => this.sockets.delete(socket)));
      broker.handle(socket);
    });
    await once(this.server.listen(this.port, '127.0.0.1'), 'listening');
  }

  async stopHomeAssistant() {
    await this.client?.endAsync(true);
    this.client = undefined;
    this.homeAssistant.stop();
  }

  async startHomeAssistant() {
    const { homeAssistant } = this;
    const client = mqtt.connect({ host: '127.0.0.1', port: this.port, reconnectPeriod: 100, resubscribe: false });
    this.client = client;
    client.on('error', () => {});
    client.on('close', () => homeAssistant.disconnected());
    client.on('message', (topic, payload) => homeAssistant.receive(topic, String(payload)));
    client.on('connect', () => client.subscribe('#', () => homeAssistant.born()));
    await once(client, 'connect');
  }

  publish(topic, payload, retain = false) {
    this.client.publish(topic, payload, { retain });
  }

  pause(ms) {
    return sleep(Math.min(ms, 1000));
  }

  /** `check` must come to hold within 30 s, and go on holding. */
  async settles(check) {
    const end = Date.now() + 30_000;
    let since;
    await eventually(
      async () => {
        const from = since ?? Date.now();
        since = undefined;
        await sleep(100);
        check();
        since = from;
        return Date.now() - since >= STEADY_MS;
      },
      end - Date.now() + STEADY_MS,
    );
  }

  async yaml() {
    const response = await fetch(new URL('hifi/media-players', this.nodeRed.url), {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ id: 'ha-bridge', baseTopic: 'hifi', device: { id: 'amp' } }),
    });
    return (await response.json()).yaml;
  }

  private flowsFor({ isDisabled, isDeleted, ...settings }) {
    const flows = readExample('Home Assistant').filter(({ id }) => !isDeleted || id !== 'ha-bridge');
    for (const node of flows) {
      if (node.type === 'hifi-home-assistant') node.device = 'amp';
      if (node.type === 'mqtt-broker') node.port = this.port;
      if (node.type === 'mqtt in' && isDeleted) node.wires = [[]];
      if (node.type !== 'hifi-device') continue;
      Object.assign(node, { id: 'amp', ...settings }, this.units.get(settings.model).tcp, isDisabled && { d: true });
    }
    return this.edit(flows);
  }
}
