/**
 * A flow of the given nodes on one tab. What they output goes to the Debug node `out`, except that of status nodes,
 * which goes to `feedback`. What is caught goes to `caught`.
 */
export function flowOf(...nodes) {
  const placed = nodes.map((node, index) => {
    if (node.type === 'hifi-device') return node;
    return {
      z: 'tab',
      x: 200,
      y: 40 + 50 * index,
      wires: [[node.type === 'hifi-status' ? 'feedback' : 'out']],
      ...node,
    };
  });
  return [
    { id: 'tab', type: 'tab', label: 'Test' },
    ...placed,
    { id: 'catch', type: 'catch', z: 'tab', x: 420, y: 120, scope: null, wires: [['caught']] },
    ...['out', 'feedback', 'caught'].map((id, index) => ({
      id,
      type: 'debug',
      z: 'tab',
      x: 600,
      y: 40 + 40 * index,
      active: false,
      wires: [],
    })),
  ];
}

/** A node for each control, with the control as its id. */
export const controlsOf = (device, ...controls) => controls.map((id) => ({ id, type: `hifi-${id}`, device }));

export const deviceNode = (settings, id = 'amp') => ({ id, type: 'hifi-device', name: 'Amp', ...settings });
