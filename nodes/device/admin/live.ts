import {
  badValue,
  type Device,
  fromPercent,
  HifiError,
  isRecord,
  nearestLevel,
  show,
  type SimulatedUnit,
  unsupported,
} from '../../../src/core';
import type { DeviceNode } from '../../../src/red/device-node';
import type { LiveDevice } from '../../../src/red/editor-api';
import { zoneInfos } from './model-info';

export function liveDevice({ id, name, hifi: device }: DeviceNode): LiveDevice {
  if (device instanceof HifiError)
    return { id, name: name ?? id, title: '', status: 'offline', problem: device.message, zones: [] };
  const unit = device.simulated;
  return {
    id,
    name: device.settings.name,
    title: device.title,
    status: device.status,
    problem: device.problem ?? device.notice,
    zones: (device.zones.all.length > 0 ? zoneInfos(device.zones) : []).map((zone) => ({
      ...zone,
      ceiling: device.zone(zone.id).ceiling,
      tuner: device.tunerOf(zone.id),
    })),
    tuners: device.model.tuners,
    state: device.snapshot(),
    simulator: unit && { unplugged: unit.unplugged, hasKeypad: unit.simulator.pressKey !== undefined },
  };
}

export function simulatedUnitOf(device: Device): SimulatedUnit {
  if (!device.simulated) throw unsupported('Only a simulator has a front panel and a cable in the editor.');
  return device.simulated;
}

/** The sidebar's remote control as the simulated unit's own buttons. */
export function pressPanel(device: Device, { zone: zoneName, control, value }: Record<string, unknown>): void {
  const { simulator } = simulatedUnitOf(device);
  const zone = device.zones.find(zoneName);
  const now = simulator.read(zone.id);
  if ((control === 'power' || control === 'mute') && value === 'toggle')
    simulator.panel(zone.id, { [control]: !now[control] });
  else if (control === 'source') simulator.panel(zone.id, { source: device.zones.source(zone, value).id });
  else if (control === 'key' && simulator.pressKey) simulator.pressKey(zone.id);
  else if (control === 'volume' && zone.volume && isRecord(value) && typeof value.level === 'number')
    simulator.panel(zone.id, { volumeNative: fromPercent(zone.volume, value.level) });
  else if (control === 'volume' && (value === 'up' || value === 'down')) {
    const scale = zone.volume;
    const level = (now.volumeNative ?? 0) + (value === 'up' ? 1 : -1) * (scale?.step ?? 1);
    simulator.panel(zone.id, { volumeNative: scale ? nearestLevel(scale, level) : Math.max(level, 0) });
  } else {
    throw badValue(
      `The front panel has no ${show(control)} ${show(value)}. Use power or mute with toggle, volume with up, down or { "level": 40 }, or source.`,
    );
  }
}
