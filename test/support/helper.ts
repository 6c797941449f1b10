import helper from 'node-red-node-test-helper';
import registerAll from '../../nodes';
import { eventually } from './wait';

helper.init(require.resolve('node-red'));

/** The nodes from source in node-red-node-test-helper. Each node's outputs and errors are on record, by its id. */
export async function loadNodes(...nodes) {
  const wired = nodes.map((node) =>
    node.type === 'hifi-device' ? node : { z: 'tab', x: 0, y: 0, wires: [[`${node.id}-sink`]], ...node },
  );
  const sinks = nodes.map(({ id }) => ({ id: `${id}-sink`, z: 'tab', x: 0, y: 0, type: 'helper' }));
  await helper.load(registerAll, [{ id: 'tab', type: 'tab' }, ...wired, ...sinks]);
  const outputs = {};
  const errors = {};
  for (const { id } of nodes) {
    outputs[id] = [];
    errors[id] = [];
    helper.getNode(`${id}-sink`).on('input', (msg) => outputs[id].push(msg));
    helper
      .getNode(id)
      .on('call:error', ({ args: [error, msg] }) => errors[id].push({ code: error.code, message: error.message, msg }));
  }
  let serial = 0;
  return {
    outputs,
    errors,
    node: (id) => helper.getNode(id),
    simulator: (id = 'amp') => helper.getNode(id).hifi.simulated.simulator,
    online: (id = 'amp') =>
      eventually(async () => {
        const { connection } = helper.getNode(id).hifi;
        await connection.refresh();
        return connection.status === 'online';
      }),
    /** Gives the message that comes out, or the error that it ends in. */
    send(id, msg) {
      const _msgid = `sent-${++serial}`;
      helper.getNode(id).receive({ ...msg, _msgid });
      return eventually(
        () =>
          outputs[id].find((each) => each._msgid === _msgid) ?? errors[id].find((each) => each.msg?._msgid === _msgid),
      );
    },
  };
}

export const unloadNodes = () => helper.unload();
