import assert from 'node:assert/strict';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { detect, discover, progressOf } from '../../nodes/device/admin/detect';
import { catalogue } from '../../nodes/device/catalogue';
import { searchNetwork } from '../../src/core';
import { FakeClock } from '../support/clock';
import { useCleanup } from '../support/real-device';
import { failsWith, hex, ScriptedRig } from '../support/rig';
import { serve } from '../support/served-unit';
import { Bench, BRIDGE, NETWORK, SERIAL } from './support';

const plain = (result) => JSON.parse(JSON.stringify(result));

/** A search against literal bytes. `answer` gets each write, and gives the reply or nothing. */
function scripted(family, answer, { place = BRIDGE, running = [], clock = new FakeClock() } = {}) {
  const createTransport = () => {
    let events;
    return {
      open: async (given) => void (events = given),
      close: async () => void (events = undefined),
      write(bytes) {
        const reply = answer(bytes);
        if (reply) clock.after(1, () => events?.data(Buffer.from(reply)));
      },
    };
  };
  return clock.wait(detect({ family, ...place }, running, { clock, createTransport }));
}

describe('a search for a unit', () => {
  it('gives the dialect of a Rotel whose firmware decides it', async () => {
    for (const dialect of [1, 2]) {
      const { found } = await new Bench('rotel-ra-1572', { options: { dialect } }).detect(SERIAL);
      assert.deepEqual(plain(found), [
        { model: 'rotel-ra-1572', baudRate: 115200, options: { dialect }, said: 'model "RA-1572"' },
      ]);
    }
  });

  it('finds an A14 that wants a prefix, on port 9596', async () => {
    const { found } = await new Bench('rotel-a14', { quirks: ['prefix'], port: 9596 }).detect(NETWORK);
    assert.deepEqual(plain(found), [{ model: 'rotel-a14', port: 9596, said: 'model "A14"' }]);
  });

  it('takes an edition for its model, and lists all that fit a name that it lacks', async () => {
    const named = (name) =>
      scripted('rotel', (bytes) => ({ 'power?': 'power=on$', 'model?': `model=${name}$` })[bytes]);
    assert.deepEqual(
      (await named('A14MKII')).found.map(({ model }) => model),
      ['rotel-a14'],
    );
    const { found } = await named('A99');
    assert.ok(found.length > 10 && found.every(({ model, said }) => model !== 'rotel-ra-12' && said === 'model "A99"'));
  });

  it('asks a Rotel in standby for its power and nothing else', async () => {
    const bench = new Bench('rotel-ra-12');
    bench.unit.simulator.panel('1', { power: false });
    await bench.clock.tick(100);
    const { found } = await bench.detect(SERIAL);
    assert.ok(found.length > 1 && found.some(({ model }) => model === 'rotel-ra-12'));
    assert.deepEqual(
      bench.writes.map(({ bytes }) => String(bytes)),
      ['!', 'get_current_power!', '!'],
    );
  });

  it('finds a Linn at each of its baud rates, and behind a bridge at 8N1', async () => {
    for (const baudRate of [2400, 4800, 19200, 38400])
      assert.equal((await new Bench('linn-klimax-kontrol', { baudRate }).detect(SERIAL)).found[0].baudRate, baudRate);
    const { found } = await scripted('linn', (bytes) =>
      bytes.at(-2) === 0x8d ? '!\r\n!$STANDBY OFF$\r\n' : '!$FAIL 1$\r\n',
    );
    assert.deepEqual(found[0].options, { softwareParity: true });
  });

  it('finds a Lode on its UTF-16 port', async () => {
    assert.equal(
      (await new Bench('lode-audio', { options: { encoding: 'utf16' } }).detect(NETWORK)).found[0].port,
      6668,
    );
  });

  it('works behind a bridge that takes a second each way', async () => {
    for (const id of ['rotel-rsp-976', 'rotel-a14', 'ta-k8', 'nexus-c-816']) {
      for (const place of [BRIDGE, { ...BRIDGE, transport: 'rfc2217' }]) {
        const bench = new Bench(id);
        bench.unit.delayMs = 1000;
        assert.deepEqual(
          (await bench.detect(place)).found.map(({ model }) => model),
          [id],
        );
        assert.ok(bench.clock.now() <= 30_000, id);
      }
    }
  });

  it('does not take its own echo, or noise, for a unit', async () => {
    for (const { id } of catalogue.families) {
      for (const answer of [(bytes) => bytes, () => hex('FD FE 00 80 FF 01 02')]) {
        const { found, message } = await scripted(id, answer);
        assert.deepEqual([found, /^Bytes came/.test(message)], [[], true], id);
      }
    }
  });

  it('tells silence from a port that would not open', async () => {
    assert.match((await scripted('sony', () => {})).message, /^No Sony unit answered/);
    assert.equal(
      (await new Bench('rotel-a14', { port: 1 }).detect(NETWORK)).message.match(/Port 959[06] refused/g).length,
      2,
    );
  });

  it('shows its progress, and when cancelled ends the message that it began', async () => {
    const bench = new Bench('rotel-rsp-976');
    const cancel = new AbortController();
    const result = bench.start({ ...SERIAL, ticket: 'mine' }, { signal: cancel.signal });
    await bench.clock.runUntil(() => String(bench.writes.at(-1)?.bytes) === 'power?', 1000);
    assert.deepEqual(progressOf('mine'), { step: 1, steps: 7, listens: false, baudRate: 115200 });
    const sent = bench.writes.length;
    cancel.abort();
    assert.match((await bench.clock.wait(result, 300)).message, /cancelled/);
    assert.deepEqual(
      bench.writes.slice(sent).map(({ bytes }) => String(bytes)),
      ['!'],
    );
    assert.deepEqual([bench.openLinks, progressOf('mine')], [0, undefined]);
  });

  it('leaves a working device alone, and borrows the port of one that is not working', async () => {
    const answer = (bytes) => (String(bytes) === 'ZONES?\r' ? '16\r' : undefined);
    const working = new ScriptedRig('nexus-c-816', BRIDGE, (bytes) => answer(bytes) ?? 'E\r');
    await working.tick(100);
    const left = await scripted('nexus', assert.fail, { running: [working.device] });
    assert.match(left.message, /Nexus C-816. is working there/);

    const wrong = new ScriptedRig('ta-k8', BRIDGE);
    await wrong.tick(5000);
    const whileLent = (bytes) => (assert.equal(wrong.device.hasLink, false), answer(bytes));
    assert.equal((await scripted('nexus', whileLent, { running: [wrong.device], clock: wrong.clock })).found.length, 1);
    await wrong.tick(0);
    assert.equal(wrong.device.hasLink, true);
  });

  it('refuses a request that lacks something, and opens nothing', async () => {
    for (const [request, text] of [
      [{ ...SERIAL, family: 'acme' }, /Use one of: rotel/],
      [{ family: 'rotel', transport: 'serial' }, /"path" is blank/],
      [{ ...NETWORK, family: 'sony' }, /"port" is blank/],
      [{ ...NETWORK, family: 'rotel', port: 'x' }, /"port"/],
      [{ ...SERIAL, family: 'lode' }, /no serial port/],
      [{ family: 'rotel', transport: 'simulator' }, /needs no search/],
    ])
      await failsWith(detect(request, [], { createTransport: assert.fail }), 'HIFI_CONFIG', text);
  });
});

describe('a search of the network, sent to a responder on 127.0.0.1', () => {
  const cleanup = useCleanup();
  const TARGET = 'urn:schemas-wiimu-com:service:PlayQueue:1';

  async function responder(type) {
    const socket = createSocket('udp4');
    const searches = [];
    socket.on('message', (message, sender) => {
      searches.push(String(message));
      const answer = `HTTP/1.1 200 OK\r\nLOCATION: http://hotspot.invalid:49152/description.xml\r\nst: ${type}\r\n\r\n`;
      socket.send(answer, sender.port, sender.address);
    });
    await once(socket.bind(0, '127.0.0.1'), 'listening');
    cleanup(() => socket.close());
    return { searches, destination: socket.address() };
  }

  it('lists an Arylic by the address that answered, once it has given its name', async function () {
    this.timeout(20_000);
    const unit = await serve('arylic-a50-plus');
    cleanup(() => unit.close());
    const { searches, destination } = await responder(TARGET);
    const units = await discover(catalogue.family('sa50'), [], destination, { port: unit.port, waitMs: 500 });
    assert.deepEqual(units, [{ host: '127.0.0.1', model: 'arylic-a50-plus', said: 'name "Living Room"' }]);
    const host = `127.0.0.1:${destination.port}`;
    assert.equal(
      searches[0],
      `M-SEARCH * HTTP/1.1\r\nHOST: ${host}\r\nMAN: "ssdp:discover"\r\nMX: 2\r\nST: ${TARGET}\r\n\r\n`,
    );

    await unit.unlisten();
    assert.deepEqual(await discover(catalogue.family('sa50'), [], destination, { port: unit.port, waitMs: 200 }), []);
  });

  it('passes over an answer of another type', async () => {
    const { searches, destination } = await responder('upnp:rootdevice');
    assert.deepEqual(await searchNetwork(TARGET, destination, 300), []);
    assert.ok(searches.length > 0);
  });
});
