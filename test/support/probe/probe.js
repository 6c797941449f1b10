const { readdirSync } = require('node:fs');

// Loaded into the Node-RED under test. It lets the test put messages in, and tells it what Debug nodes get.
module.exports = function (RED) {
  const plain = ({ req, res, ...msg }) => (req || res ? msg : RED.util.cloneMessage(msg));

  RED.hooks.add('onReceive.probe', ({ msg, destination: { node } }) => {
    if (node.type === 'debug') process.send({ kind: 'message', id: node.id, name: node.name, msg: plain(msg) });
  });
  RED.events.on('node-status', ({ id, status }) => process.send({ kind: 'status', id, status }));
  RED.events.on('flows:started', () => process.send({ kind: 'started', uptime: process.uptime() }));

  const find = (idOrName) => {
    let found = RED.nodes.getNode(idOrName);
    RED.nodes.eachNode(({ id, name }) => (found ??= name === idOrName ? RED.nodes.getNode(id) : undefined));
    return found;
  };

  const requests = {
    inject({ node, msg }) {
      if (!find(node)) throw new Error(`There is no node ${node}`);
      find(node).receive(msg);
    },
    clearGlobalContext() {
      const { global } = require('@node-red/runtime/lib/nodes/context').get('probe');
      for (const key of global.keys()) global.set(key, undefined);
    },
    openFiles: () => readdirSync('/dev/fd').length,
    deviceListeners({ id }) {
      const device = find(id).hifi;
      return device.eventNames().reduce((count, name) => count + device.listenerCount(name), 0);
    },
    resources({ collect = true }) {
      if (collect) global.gc();
      const { heapUsed, external } = process.memoryUsage();
      return {
        heap: heapUsed + external,
        cpu: process.cpuUsage(),
        active: process.getActiveResourcesInfo(),
        listeners: RED.events.eventNames().reduce((count, name) => count + RED.events.listenerCount(name), 0),
      };
    },
  };

  process.on('message', ({ request, serial, ...details }) => {
    if (!requests[request]) return;
    try {
      process.send({ kind: 'answer', serial, value: requests[request](details) });
    } catch (error) {
      process.send({ kind: 'answer', serial, error: error.message });
    }
  });
  process.on('disconnect', () => process.exit());
};
