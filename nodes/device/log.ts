import type { Node } from 'node-red';
import { Device, isSameAddress } from '../../src/core';
import type { Deployed } from './deployed';

/** A fault that every frame repeats must not fill a small computer's disk. */
const FAULT_LOG_MS = 60_000;
/** On a slow link the first answer is late, which is no reason to send the owner to the cable. */
const LATE_ANSWER_MS = 2000;

/** One line when the unit is lost and one when it is back, however many attempts lie between. */
export function logConnection(node: Node, device: Device): void {
  let isLost = false;
  let faultLoggedAt = -Infinity;
  let silence: NodeJS.Timeout | undefined;

  const forgetSilence = () => {
    clearTimeout(silence);
    silence = undefined;
  };
  const warn = () => {
    if (!isLost) node.warn(`The link is lost. ${device.problem ?? ''}`);
    isLost = true;
  };
  device.on('status', () => {
    const { status } = device;
    if (status === 'silent') silence ??= setTimeout(warn, LATE_ANSWER_MS);
    else forgetSilence();
    if (status === 'offline') warn();
    if (status !== 'online' || !isLost) return;
    node.log('The link is back.');
    isLost = false;
  });
  node.on('close', forgetSilence);
  device.on('notice', (text) => node.warn(text));
  device.on('fault', (error) => {
    if (device.clock.now() - faultLoggedAt < FAULT_LOG_MS) return;
    faultLoggedAt = device.clock.now();
    node.warn(`Please report this as a bug: ${error instanceof Error ? error.stack : String(error)}`);
  });
}

/** A second device cannot open a serial port, but some units and bridges take a second connection. */
export function warnOfSharedAddress(node: Node, device: Device, deployed: Deployed): void {
  const { settings } = device;
  for (const { hifi: other } of deployed.values()) {
    if (other === device || !(other instanceof Device) || !isSameAddress(settings, other.settings)) continue;
    return node.warn(
      `The device "${other.settings.name}" also connects to ${settings.host}:${settings.port}. Each counts only its own volume steps, so together they can pass a ceiling. Use one device for all nodes of a unit.`,
    );
  }
}
