// Loaded into the Node-RED that is measured. Times are from the system's monotonic clock, which both processes share.
const { once } = require('node:events');
const { connect } = require('node:net');

const now = () => Number(process.hrtime.bigint()) / 1e6;

module.exports = function (RED) {
  const arrivals = new Map();

  RED.nodes.registerType('bench-sink', function (config) {
    RED.nodes.createNode(this, config);
    const record = { count: 0, at: 0 };
    arrivals.set(this.id, record);
    this.on('input', () => {
      record.at = now();
      record.count++;
    });
  });

  const requests = {
    timedInject({ node, msg }) {
      const target = RED.nodes.getNode(node);
      const at = now();
      target.receive(msg);
      // Answered later, so that the answer does not compete with the message.
      return new Promise((resolve) => setTimeout(resolve, 3, at));
    },
    burst({ node, messages }) {
      for (const msg of messages) RED.nodes.getNode(node).receive(msg);
    },
    /** Milliseconds for a bare socket to make these exchanges, one after another. */
    async bareRun({ port, greeting, commands }) {
      const socket = connect({ host: '127.0.0.1', port, noDelay: true });
      await once(socket, 'connect');
      socket.resume();
      for (const query of greeting) {
        socket.write(query);
        await new Promise((resolve) => setTimeout(resolve, 50));
      }
      const start = now();
      for (const command of commands) {
        socket.write(command);
        await once(socket, 'data');
      }
      socket.destroy();
      return now() - start;
    },
    arrivals: ({ node }) => arrivals.get(node),
    /** Milliseconds for a device to take these bytes, from its framer to its state, in reads of 4 KiB. */
    decode({ node, bytes, repeats }) {
      const { line } = RED.nodes.getNode(node).hifi.connection;
      const stream = Buffer.concat(Array(repeats).fill(Buffer.from(bytes)));
      const start = now();
      for (let at = 0; at < stream.length; at += 4096) line.receive(stream.subarray(at, at + 4096));
      return now() - start;
    },
  };

  process.on('message', async ({ request, serial, ...details }) => {
    if (requests[request]) process.send({ kind: 'answer', serial, value: await requests[request](details) });
  });
};
