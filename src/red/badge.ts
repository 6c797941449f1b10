import type { Node, NodeAPI, NodeStatus } from 'node-red';
import { type ConnectionStatus, type Device, HifiError, type Timer } from '../core';
import type { HeldDevice } from './follow-device';

/** A slider must not flood the editor with status updates. */
const UPDATE_MS = 200;
const MAX_TEXT_LENGTH = 48;

const LOOKS: Record<ConnectionStatus, NodeStatus> = {
  connecting: { fill: 'yellow', shape: 'ring' },
  online: { fill: 'green', shape: 'dot' },
  silent: { fill: 'yellow', shape: 'dot' },
  offline: { fill: 'red', shape: 'ring' },
};

/** The status under a node: the connection, then the value or the last error. */
export class Badge {
  private error: HifiError | undefined;
  private timer: Timer | undefined;
  private shown = '';
  private stopWatching: (() => void) | undefined;

  constructor(
    private readonly RED: NodeAPI,
    private readonly node: Node,
    private readonly held: HeldDevice,
    private readonly valueText: (device: Device) => string | undefined,
  ) {
    this.watch();
    held.onChange(() => this.watch());
    node.on('close', () => this.stopWatching?.());
  }

  /** Without an error, the last command went well. */
  showResult(error?: HifiError): void {
    this.error = error;
    this.update();
  }

  private watch(): void {
    const { device } = this.held;
    this.stopWatching?.();
    if (device instanceof HifiError) return this.show({ fill: 'red', shape: 'ring', text: brief(device.message) });
    const update = () => this.update();
    const reset = () => {
      this.error = undefined;
      this.render(device);
    };
    device.on('change', update).on('notice', update).on('status', reset);
    this.stopWatching = () => {
      device.off('change', update).off('notice', update).off('status', reset);
      this.timer?.cancel();
      this.timer = undefined;
    };
    reset();
  }

  private update(): void {
    const { device } = this.held;
    if (this.timer || device instanceof HifiError) return;
    this.timer = device.clock.after(UPDATE_MS, () => {
      this.timer = undefined;
      this.render(device);
    });
  }

  private render(device: Device): void {
    const { status, problem = device.notice } = device;
    const word = this.RED._(`hifi.status.${status}`);
    const detail = problem ?? (status === 'online' ? this.valueText(device) : undefined);
    const look: NodeStatus =
      this.error && status === 'online'
        ? { fill: 'red', shape: 'dot', text: brief(this.error.message) }
        : { ...LOOKS[status], text: detail ? `${word}: ${brief(detail)}` : word };
    this.show(look);
  }

  private show(look: NodeStatus): void {
    const key = `${look.fill}/${look.text}`;
    if (key === this.shown) return;
    this.shown = key;
    this.node.status(look);
  }
}

function brief(text: string): string {
  const [sentence = ''] = text.slice(0, 2 * MAX_TEXT_LENGTH).split(/\.(?:\s+(?=[A-Z"]|\S+:\d)|$)/);
  return sentence.length > MAX_TEXT_LENGTH ? `${sentence.slice(0, MAX_TEXT_LENGTH - 1)}…` : sentence;
}
