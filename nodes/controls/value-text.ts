import type { NodeAPI } from 'node-red';
import { type Device, loose } from '../../src/core';

// The value that each node shows under itself. Undefined while it is not known.

type Zone = string | undefined;

function known(device: Device, zone: Zone, property: string): unknown {
  return zone === undefined ? undefined : device.state.last({ zone }, property);
}

export const switchText = (RED: NodeAPI, property: 'power' | 'mute') => (device: Device, zone: Zone) => {
  const value = known(device, zone, property);
  return typeof value === 'boolean' ? RED._(`hifi.status.${property}.${value}`) : undefined;
};

export function volumeText(device: Device, zone: Zone, inOwnNumbers = false): string | undefined {
  const level = known(device, zone, inOwnNumbers ? 'volumeNative' : 'volume');
  if (typeof level !== 'number') return undefined;
  if (!inOwnNumbers) return `${level} %`;
  return device.zones.byId(zone ?? '')?.volume?.unit === 'dB' ? `${level} dB` : String(level);
}

export function sourceText(device: Device, zone: Zone): string | undefined {
  const id = known(device, zone, 'source');
  if (typeof id !== 'string') return undefined;
  const source = device.zones.byId(zone ?? '')?.sources.find((each) => each.id === id);
  return source ? device.zones.labelOf(source) : id;
}

export const playbackText = (RED: NodeAPI) => (device: Device, zone: Zone) => {
  const value = known(device, zone, 'playback');
  if (typeof value !== 'string') return undefined;
  return ['playing', 'paused', 'stopped'].includes(value) ? RED._(`hifi.status.${value}`) : value;
};

export function stationText(device: Device, zone: Zone): string | undefined {
  const scope = { tuner: zone === undefined ? undefined : device.tunerOf(zone) };
  const [preset, band, frequency] = ['preset', 'band', 'frequency'].map((property) => {
    const value = device.state.last(scope, property);
    return typeof value === 'string' || typeof value === 'number' ? String(value).toUpperCase() : '';
  });
  return [preset, `${band} ${frequency}`.trim()].filter(Boolean).join(', ');
}

/** The node's setting, or all that are known where it has none. */
export function soundText(RED: NodeAPI, device: Device, zone: Zone, setting: unknown): string {
  const sound = device.zones.byId(zone ?? '')?.sound;
  const names = Object.keys(sound ?? {});
  const own = names.filter((name) => typeof setting === 'string' && loose(name) === loose(setting));
  const texts = (own.length > 0 ? own : names).flatMap((name) => {
    const value = known(device, zone, name);
    const label = RED._(`hifi.sound.${name}`).toLowerCase();
    if (typeof value === 'number') return `${label} ${value > 0 ? '+' : ''}${value}`;
    if (typeof value === 'boolean') return `${label} ${RED._(`hifi.choice.${value}`).toLowerCase()}`;
    return typeof value === 'string' ? (sound?.surround?.modes.find(({ id }) => id === value)?.label ?? value) : [];
  });
  return texts.join(', ');
}

export const sceneText = (RED: NodeAPI) => (device: Device, zone: Zone) => {
  if (known(device, zone, 'power') === false) return RED._('hifi.status.power.false');
  return [sourceText(device, zone), volumeText(device, zone)].filter(Boolean).join(', ');
};
