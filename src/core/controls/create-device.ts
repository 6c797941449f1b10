import type { Configuration } from '../device/catalogue';
import { Device, type DeviceOptions } from '../device/device';
import { keepLevels } from './volume/automatic';

/** A device with all that it does by itself. Call `start` to connect it. */
export function createDevice(configuration: Configuration, options?: DeviceOptions): Device {
  const device = new Device(configuration, options);
  keepLevels(device);
  return device;
}
