import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { catalogue } from '../../nodes/device/catalogue';
import { systemClock } from '../../src/core/clock';
import { toHex } from '../../src/core/input/values';
import { SimulatedUnit } from '../../src/core/simulation/simulated-unit';
import { freePort } from './ports';
import { eventually, stopProcess } from './wait';

/** A simulator behind TCP on 127.0.0.1, and through `plugPty` behind a pty. */
export class ServedUnit {
  unit;
  port = 0;
  path;
  connections = 0;
  sockets = new Set();
  /** Sees each read before the unit does. */
  onData;
  /** Puts the unit's bytes on the socket. */
  relay = (socket, bytes) => socket.write(bytes);
  private chunks = [];
  private server;
  private socat;
  private folder;

  constructor(
    readonly model,
    options = {},
  ) {
    const { entry } = catalogue.find(model);
    this.unit = new SimulatedUnit(entry, catalogue.model(entry, options), options, systemClock);
    this.unit.strictTiming = false;
  }

  get simulator() {
    return this.unit.simulator;
  }

  /** Everything that has reached the unit since `clear`. */
  get hex() {
    return toHex(Buffer.concat(this.chunks));
  }

  get text() {
    return Buffer.concat(this.chunks).toString();
  }

  clear() {
    this.chunks = [];
  }

  /** The settings of a device that reaches this unit. */
  get tcp() {
    return { model: this.model, transport: 'tcp', host: '127.0.0.1', port: this.port };
  }

  get serial() {
    return { model: this.model, transport: 'serial', path: this.path };
  }

  /** After `unlisten` it comes back on the same port. */
  async listen(pickPort = freePort) {
    this.server = createServer({ noDelay: true }, (socket) => {
      const cable = { data: (bytes) => this.relay(socket, bytes), pulled: () => socket.destroy() };
      this.connections++;
      this.sockets.add(socket);
      this.unit.attach(cable);
      socket.on('error', () => {});
      socket.on('data', (chunk) => {
        this.onData?.(chunk);
        this.chunks.push(chunk);
        this.unit.receive(chunk);
      });
      socket.on('close', () => {
        this.sockets.delete(socket);
        this.unit.detach(cable);
      });
    });
    this.port ||= await pickPort();
    await once(this.server.listen(this.port, '127.0.0.1'), 'listening');
    this.port = this.server.address().port;
    return this;
  }

  async unlisten() {
    for (const socket of this.sockets) socket.destroy();
    if (this.server?.listening) await new Promise((resolve) => this.server.close(resolve));
  }

  /** Needs socat. After `unplugPty` it comes back at the same path. */
  async plugPty() {
    this.folder ??= mkdtempSync(join(tmpdir(), 'hifi-pty-'));
    this.path = join(this.folder, 'tty');
    const before = this.connections;
    this.socat = spawn('socat', [`pty,raw,echo=0,link=${this.path}`, `tcp:127.0.0.1:${this.port},nodelay`], {
      stdio: 'ignore',
    });
    await eventually(() => existsSync(this.path) && this.connections > before);
    return this;
  }

  async unplugPty() {
    if (this.socat) await stopProcess(this.socat, 'SIGKILL');
    if (this.path) rmSync(this.path, { force: true });
  }

  async close() {
    await this.unplugPty();
    await this.unlisten();
    this.unit.dispose();
    if (this.folder) rmSync(this.folder, { recursive: true, force: true });
  }
}

export const serve = (model, options = {}) => new ServedUnit(model, options).listen();
