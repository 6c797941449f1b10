import { canBeAsked, type Device, isSameAddress, realPath, type Settings } from '../../../src/core';

/** The running device that has the port which these settings name. */
export function holderOf(settings: Settings, running: readonly Device[]): Device | undefined {
  return running.find(({ settings: held }) => {
    if (held.path !== '' && settings.path !== '') return realPath(held.path) === realPath(settings.path);
    return isSameAddress(held, settings);
  });
}

/** A model that cannot be asked is `online` on any open port, so that proves nothing. */
export function isWorking(device: Device): boolean {
  return device.status === 'online' && canBeAsked(device.model);
}
