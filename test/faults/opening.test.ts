import assert from 'node:assert/strict';
import dns from 'node:dns';
import { chmodSync, realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { SerialPort } from 'serialport';
import { freePort, linkTo, realDevice, useCleanup } from '../support/real-device';
import { failsWith } from '../support/rig';

describe('a link that will not open', () => {
  const cleanup = useCleanup();
  const model = 'rotel-ra-12';

  async function pty(test) {
    const link = await linkTo(test, cleanup, 'serial', model);
    await link.plug();
    return link.settings;
  }

  it('names a port that another program has, and takes it when it is free', async function () {
    const settings = await pty(this);
    const other = new SerialPort({ path: settings.path, baudRate: 9600 });
    await new Promise((resolve) => other.once('open', resolve));
    const device = realDevice(cleanup, settings);
    await device.complains(/The port is busy\. Another program/);
    await new Promise((resolve) => other.close(resolve));
    await device.becomes('online');
  });

  it('names the other device that has the same port under another name', async function () {
    const settings = await pty(this);
    await realDevice(cleanup, { ...settings, name: 'Lounge' }).becomes('online');
    await realDevice(cleanup, { ...settings, path: realpathSync(settings.path) }).complains(
      /another device\. "Lounge" has/,
    );
  });

  it('names a port that is not permitted', async function () {
    const settings = await pty(this);
    chmodSync(realpathSync(settings.path), 0);
    chmodSync(dirname(settings.path), 0o755);
    // Root is permitted everything, so the test gives that up for the moment.
    const isRoot = process.geteuid() === 0;
    if (isRoot) process.seteuid(65534);
    try {
      await realDevice(cleanup, settings).complains(/not permitted.*dialout/);
    } finally {
      if (isRoot) process.seteuid(0);
    }
  });

  it('names a file that is no serial port', async () => {
    await realDevice(cleanup, { model, transport: 'serial', path: __dirname }).complains(/not a serial port/);
  });

  for (const transport of ['tcp', 'rfc2217']) {
    it(`names a host that refuses ${transport}`, async () => {
      const port = await freePort();
      await realDevice(cleanup, { model, transport, host: '127.0.0.1', port }).complains(
        new RegExp(`refused.*127.0.0.1:${port}`),
      );
    });
  }

  it('names an unknown host, in the error too', async () => {
    // The resolver is replaced, so that no name leaves this machine.
    const { lookup } = dns;
    dns.lookup = (_host, _options, callback) =>
      setImmediate(callback, Object.assign(new Error('no'), { code: 'ENOTFOUND' }));
    cleanup(() => (dns.lookup = lookup));
    const device = realDevice(cleanup, { model, transport: 'tcp', host: 'amp.invalid', port: 1 });
    await device.becomes('offline');
    const sent = device.send('power', true);
    device.clock.skip(5000);
    await failsWith(sent, 'HIFI_OFFLINE', /host is unknown.*"amp.invalid"/);
    assert.equal(device.status, 'offline');
  });
});
