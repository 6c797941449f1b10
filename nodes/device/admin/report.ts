import { version } from '../../../package.json';
import type { Device } from '../../../src/core';
import { Monitor } from './monitor';

const REPORT_LINES = 200;
const HIDDEN = '(host)';
/** Units also name hosts of their own accord, in artwork links and device information. */
const NAMES_A_HOST = /\w:\/\/|\b\d{1,3}(\.\d{1,3}){3}\b|3a2f2f/i;

/** Versions, settings and the last frames for a bug report, with host names left out. */
export function report(device: Device, nodeRedVersion: string) {
  const { host, sourceNames, zoneSettings, hiddenSources, ...settings } = device.settings;
  const hide = (text: string) => (host === '' ? text : text.replaceAll(host, HIDDEN));
  const lines = Monitor.of(device).linesAfter(0).slice(-REPORT_LINES);
  const start = lines[0]?.time ?? 0;
  const { status, problem } = device;
  return {
    versions: {
      hifi: version,
      nodeRed: nodeRedVersion,
      node: process.version,
      system: `${process.platform} ${process.arch}`,
    },
    settings: {
      ...settings,
      name: hide(settings.name),
      sourceNames: Object.fromEntries(sourceNames),
      zoneSettings: Object.fromEntries(zoneSettings),
      hiddenSources: [...hiddenSources],
    },
    connection: { status, problem: problem && hide(problem), notice: device.notice },
    frames: lines.map(({ time, direction, hex, length, meaning }) => {
      // Without the NULs, UTF-16 reads like the other encodings.
      const text = `${Buffer.from(hex.replaceAll(' ', ''), 'hex').toString('latin1').replaceAll('\0', '')} ${meaning}`;
      const isPrivate = NAMES_A_HOST.test(text) || (host !== '' && text.toLowerCase().includes(host.toLowerCase()));
      const at = time - start;
      return isPrivate ? { at, direction, omitted: 'names a host' } : { at, direction, hex, length, meaning };
    }),
  };
}
