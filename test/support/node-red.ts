import { fork } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { serve } from './served-unit';
import { eventually, stopProcess } from './wait';

export const ROOT = resolve(__dirname, '../..');
const PACKAGE = '@hifi-control/node-red-hifi';
/** Node-RED finds these beside itself in node_modules. Each is loaded only when asked for. */
const OTHER_MODULES = ['@flowfuse/node-red-dashboard', 'node-red-node-serialport'];

/** The built package in a real Node-RED, in a process of its own on 127.0.0.1. */
export class NodeRed {
  url;
  log = '';
  /** What each Debug node got: `{ id, name, msg }`. */
  received = [];
  statuses = new Map();
  child;
  /** Seconds from the start of the process to the last start of its flows. */
  uptime;
  private starts = 0;
  private answers = new Map();
  private serial = 0;
  private userDir;

  /**
   * `modules` are other packages from our own node_modules. `installed: false` leaves ours out.
   * `userDir`, `red` and `execPath` run an installation that lies elsewhere.
   */
  async start(
    flows,
    { settings = {}, modules = [], installed = true, userDir, red, execPath, env, nodesDir = [] } = {},
  ) {
    const folder = userDir ?? (this.userDir = mkdtempSync(join(tmpdir(), 'hifi-red-')));
    if (installed && !userDir) {
      mkdirSync(dirname(join(folder, 'node_modules', PACKAGE)), { recursive: true });
      symlinkSync(ROOT, join(folder, 'node_modules', PACKAGE));
    }
    const all = {
      uiHost: '127.0.0.1',
      uiPort: 0,
      flowFile: 'flows.json',
      credentialSecret: false,
      nodesDir: [join(__dirname, 'probe'), ...nodesDir],
      nodesExcludes: OTHER_MODULES.filter((name) => !modules.includes(name)).map((name) => basename(name)),
      telemetry: { enabled: false },
      // No dialog of ours has a code editor, and the default one is slow to load.
      editorTheme: { tours: false, palette: { catalogues: [] }, codeEditor: { lib: 'ace' } },
      externalModules: { palette: { allowInstall: false } },
      ...settings,
    };
    writeFileSync(join(folder, 'settings.js'), `module.exports = ${JSON.stringify(all)};`);
    writeFileSync(join(folder, 'flows.json'), JSON.stringify(flows));

    this.child = fork(red ?? join(ROOT, 'node_modules/node-red/red.js'), ['--userDir', folder], {
      execPath,
      execArgv: ['--expose-gc'],
      env: { ...process.env, ...env },
      silent: true,
      serialization: 'advanced',
    });
    for (const stream of [this.child.stdout, this.child.stderr]) stream.on('data', (text) => (this.log += text));
    this.child.on('message', (event) => this.take(event));
    try {
      await eventually(() => this.starts > 0 && (this.url = /running at (\S+)/.exec(this.log)?.[1]), 60_000);
    } catch {
      await stopProcess(this.child);
      this.removeFolder();
      throw new Error(`Node-RED did not start its flows:\n${this.log}`);
    }
    return this;
  }

  async deploy(flows, type = 'full') {
    const before = this.starts;
    this.statuses.clear();
    const headers = { 'content-type': 'application/json', 'node-red-deployment-type': type };
    const response = await fetch(new URL('flows', this.url), { method: 'POST', headers, body: JSON.stringify(flows) });
    if (!response.ok) throw new Error(await response.text());
    await eventually(() => this.starts > before);
  }

  /** Gives a node a message, by its id or name. For an Inject node that is a press of its button. */
  inject(node, msg = {}) {
    return this.request('inject', { node, msg });
  }

  /** Takes the first message that a Debug node, by its id or name, has got and that `matches`. */
  async next(node, matches = () => true, ms?) {
    const find = () => this.received.find(({ id, name, msg }) => (id === node || name === node) && matches(msg));
    const found = await eventually(find, ms).catch(() => {
      const recent = JSON.stringify(this.received.slice(-8), null, 1);
      throw new Error(`No such message came to ${node}: ${matches}\nThe last were ${recent}\n${this.log}`);
    });
    this.received.splice(this.received.indexOf(found), 1);
    return found.msg;
  }

  /** Waits for the text under a node. */
  status(id, pattern) {
    return eventually(() => pattern.test(this.statuses.get(id)?.text ?? '')).catch(() => {
      throw new Error(`The status of ${id} is ${JSON.stringify(this.statuses.get(id))}, not ${pattern}\n${this.log}`);
    });
  }

  request(request, details = {}) {
    return new Promise((resolve, reject) => {
      this.answers.set(++this.serial, ({ value, error }) => (error ? reject(new Error(error)) : resolve(value)));
      this.child.send({ request, serial: this.serial, ...details });
    });
  }

  async stop() {
    await stopProcess(this.child);
    this.removeFolder();
  }

  protected removeFolder() {
    if (this.userDir) rmSync(this.userDir, { recursive: true, force: true });
  }

  private take(event) {
    if (event.kind === 'message') this.received.push(event);
    else if (event.kind === 'status') this.statuses.set(event.id, event.status);
    else if (event.kind === 'started') [this.starts, this.uptime] = [this.starts + 1, event.uptime];
    else {
      this.answers.get(event.serial)?.(event);
      this.answers.delete(event.serial);
    }
  }
}

/** A start costs seconds and a deploy does not, so this one outlives its test. `stop` empties it for the next. */
class ReusedNodeRed extends NodeRed {
  private static idle = [];
  private isLent = false;

  static async lend(flows) {
    const nodeRed = this.idle.pop() ?? (await new ReusedNodeRed().boot());
    nodeRed.holdProcessOpen(true);
    Object.assign(nodeRed, { isLent: true, log: '', received: [] });
    await nodeRed.deploy(flows);
    return nodeRed;
  }

  async stop() {
    if (!this.isLent) return;
    this.isLent = false;
    try {
      this.log = '';
      // This also clears the context of every node and flow.
      await this.deploy([]);
      await this.request('clearGlobalContext');
      await eventually(() => this.log.includes('Started flows'));
      ReusedNodeRed.idle.push(this);
    } finally {
      this.holdProcessOpen(false);
    }
  }

  private boot() {
    process.once('exit', () => {
      this.child?.kill('SIGKILL');
      this.removeFolder();
    });
    return this.start([]);
  }

  private holdProcessOpen(isHeld) {
    const { child } = this;
    for (const handle of [child, child.channel, child.stdin, child.stdout, child.stderr])
      handle?.[isHeld ? 'ref' : 'unref']();
  }
}

/**
 * Runs flows in a real Node-RED, until `stop`. Without options, that is one which earlier tests may have used.
 * With any, or with `{ ownProcess: true }`, it is a new process, which takes seconds to start.
 */
export function startNodeRed(flows, options = {}) {
  return Object.keys(options).length === 0 ? ReusedNodeRed.lend(flows) : new NodeRed().start(flows, options);
}

export const exampleNames = () => readdirSync(join(ROOT, 'examples')).map((file) => file.replace(/\.json$/, ''));

export const readExample = (name) => JSON.parse(readFileSync(join(ROOT, 'examples', `${name}.json`), 'utf8'));

/**
 * An example in a real Node-RED, with each simulator moved behind TCP so that the test can see what reaches it.
 * `units` are in the order of the flow's devices, and `unit` is the first. `edit` may change the flow's nodes.
 */
export async function runExample(name, { edit = () => {}, ...options } = {}) {
  const flows = readExample(name);
  const units = [];
  for (const device of flows.filter(({ type }) => type === 'hifi-device')) {
    units.push(await serve(device.model, device.options));
    Object.assign(device, units.at(-1).tcp);
  }
  edit(flows);
  const closeUnits = () => Promise.all(units.map((unit) => unit.close()));
  const nodeRed = await startNodeRed(flows, options).catch(async (error) => {
    await closeUnits();
    throw error;
  });
  const stop = async () => {
    await nodeRed.stop();
    await closeUnits();
  };
  await eventually(() => units.every(({ connections }) => connections > 0));
  return { nodeRed, units, unit: units[0], stop };
}
