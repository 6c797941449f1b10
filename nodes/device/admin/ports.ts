import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { loadSerialPort, realPath } from '../../../src/core';
import type { PortInfo } from '../../../src/red/editor-api';

const LIKELY_PORT = /^(tty(USB|ACM|AMA)\d+|serial\d+|(tty|cu)\.usb.*)$/;

interface Listed {
  path: string;
  manufacturer?: string;
}

/** Stable names come first, and stand in for the numbered name of the same port. */
export async function listPorts(
  devices = '/dev',
  list = () => loadSerialPort().list() as Promise<Listed[]>,
): Promise<PortInfo[]> {
  const namesIn = (folder: string) => readdir(folder).catch((): string[] => []);
  // The library's list needs udevadm, which containers lack.
  const listed = await Promise.resolve()
    .then(list)
    .catch((): Listed[] => []);
  const makers = new Map(listed.map(({ path, manufacturer }) => [realPath(path), manufacturer]));

  const stableFolder = join(devices, 'serial/by-id');
  const candidates: PortInfo[] = [
    ...(await namesIn(stableFolder)).map((name) => ({ path: join(stableFolder, name), maker: makerIn(name) })),
    ...(await namesIn(devices)).filter((name) => LIKELY_PORT.test(name)).map((name) => ({ path: join(devices, name) })),
    ...listed.map(({ path }) => ({ path })),
  ];
  const ports = new Map<string, PortInfo>();
  for (const { path, maker } of candidates) {
    const real = realPath(path);
    if (!ports.has(real)) ports.set(real, { path, maker: makers.get(real) ?? maker });
  }
  return [...ports.values()];
}

/** udev builds the name from the maker, the product and the serial number. */
function makerIn(stableName: string): string | undefined {
  return /^usb-([^_]+)_/.exec(stableName)?.[1];
}
