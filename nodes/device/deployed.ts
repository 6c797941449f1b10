import type { DeviceNode } from '../../src/red/device-node';

/** The running config nodes, by id. */
export type Deployed = Map<string, DeviceNode>;
