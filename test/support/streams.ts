import { fromPercent } from '../../src/core/model/scale';
import { Rig } from './rig';

/** What a model's simulator says in a short life: connecting, the front panel, and a command for each control. */
export async function recordStream(id) {
  const rig = new Rig({ model: id, transport: 'simulator' });
  const chunks = [];
  const attach = rig.unit.attach.bind(rig.unit);
  rig.unit.attach = (cable) => attach({ ...cable, data: (bytes) => (chunks.push(bytes), cable.data(bytes)) });
  rig.device.start();
  await rig.tick(5000);
  const [zone] = rig.device.zones.all;
  if (zone.volume) rig.simulator.panel(zone.id, { volumeNative: fromPercent(zone.volume, 30) });
  const commands = [
    ['volume', 'down'],
    ['source', 'next'],
    ['preset', 'next'],
    ['playback', 'play'],
    ['mute', 'toggle'],
    ['power', 'off'],
    ['power', 'on'],
  ];
  for (const [operation, value] of commands) await rig.send(operation, value, { zone: zone.id }).catch(() => {});
  await rig.tick(1000);
  await rig.close();
  return Buffer.concat(chunks);
}

/** A new framer of the model's, and what it has given so far. */
export function framerOf(id) {
  const frames = [];
  const dropped = [];
  const { driver } = new Rig({ model: id, transport: 'simulator' }).device;
  const framer = driver.createFramer({ frame: (frame) => frames.push(frame), drop: (bytes) => dropped.push(bytes) });
  return { framer, frames, dropped };
}

export function split(bytes, sizes) {
  const chunks = [];
  for (let start = 0; start < bytes.length; start += chunks.at(-1).length) {
    chunks.push(bytes.subarray(start, start + sizes[chunks.length % sizes.length]));
  }
  return chunks;
}
