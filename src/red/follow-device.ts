import type { Node, NodeAPI } from 'node-red';
import { badConfig, type Device, HifiError } from '../core';
import { deviceNodeOf, type SavedNode } from './device-node';

/** A node's own work on a device. It throws a `HifiError` for a wrong setting, and returns what undoes it. */
export type SetUp = (device: Device) => () => void;

const NO_DEVICE = badConfig(
  'The setting "device" is empty, or that device is missing or disabled. Open the node and choose one.',
);

/** The device that a node has at the moment, or the reason why it has none. */
export class HeldDevice {
  device: Device | HifiError = NO_DEVICE;
  /** What the config node offered. `device` differs from it where the node's own set-up failed. */
  private offered: Device | HifiError = NO_DEVICE;
  private tearDown: (() => void) | undefined;
  private readonly listeners: (() => void)[] = [];

  constructor(
    private readonly node: Node,
    private readonly lookUp: () => Device | HifiError,
    private readonly setUp: SetUp | undefined,
  ) {}

  get isReplaced(): boolean {
    return this.lookUp() !== this.offered;
  }

  /** Calls `listener` whenever `device` has become another, or an error. */
  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  take(): void {
    const offered = (this.device = this.offered = this.lookUp());
    try {
      if (!(offered instanceof HifiError)) this.tearDown = this.setUp?.(offered);
    } catch (error) {
      if (!(error instanceof HifiError)) throw error;
      this.node.error(error);
      this.device = error;
    }
    for (const listener of this.listeners) listener();
  }

  release(): void {
    this.tearDown?.();
    this.tearDown = undefined;
  }
}

/** One listener serves all the nodes of a Node-RED, which warns of a leak at eleven. */
const holdersByRuntime = new WeakMap<object, Set<HeldDevice>>();

function holdersIn({ events }: NodeAPI): Set<HeldDevice> {
  const known = holdersByRuntime.get(events);
  if (known) return known;
  const holders = new Set<HeldDevice>();
  holdersByRuntime.set(events, holders);
  events.on('flows:started', () => {
    const replaced = [...holders].filter((held) => held.isReplaced);
    // All let go first, as one may need what another had, such as its topics.
    for (const held of replaced) held.release();
    for (const held of replaced) held.take();
  });
  return holders;
}

/**
 * Gives a node its device, and the new one whenever a deploy replaces that. Node-RED restarts the users of a changed
 * config node, but not those that name it through a variable, as in a subflow.
 */
export function followDevice(RED: NodeAPI, node: Node, saved: SavedNode, setUp?: SetUp): HeldDevice {
  const held = new HeldDevice(node, () => deviceNodeOf(RED, saved)?.hifi ?? NO_DEVICE, setUp);
  const holders = holdersIn(RED);
  held.take();
  holders.add(held);
  node.on('close', () => {
    holders.delete(held);
    held.release();
  });
  return held;
}
