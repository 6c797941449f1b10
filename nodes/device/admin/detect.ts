import {
  type Destination,
  type Device,
  type Family,
  planSearch,
  runSearch,
  type SearchOptions,
  searchNetwork,
  unsupported,
} from '../../../src/core';
import type { DetectProgress, DetectResult, NetworkUnit } from '../../../src/red/editor-api';
import { catalogue } from '../catalogue';
import { holderOf, isWorking } from './port-sharing';

/** How far each search has come, by the `ticket` that its caller chose. */
const progress = new Map<string, DetectProgress>();

export const progressOf = (ticket: string): DetectProgress | undefined => progress.get(ticket);

/** Finds the unit at a port or a host. It borrows the port from a device that is not working. */
export async function detect(
  request: Record<string, unknown>,
  running: readonly Device[],
  options: SearchOptions = {},
): Promise<DetectResult> {
  const search = planSearch(catalogue, request);
  const holders = [...new Set(search.attempts.flatMap(({ settings }) => holderOf(settings, running) ?? []))];
  const working = holders.find(isWorking);
  if (working) {
    const { name } = working.settings;
    return {
      found: [],
      message: `The deployed device "${name}" (${working.title}) is working there, so it was left alone.`,
    };
  }

  const ticket = typeof request.ticket === 'string' ? request.ticket : '';
  const onAttempt: SearchOptions['onAttempt'] = ({ settings: { transport, baudRate, port }, listens }, index) => {
    const where = transport === 'tcp' ? { port } : { baudRate };
    progress.set(ticket, { step: index + 1, steps: search.attempts.length, listens, ...where });
  };
  const borrowing = ([holder, ...others]: Device[]): Promise<DetectResult> =>
    holder ? holder.lendPort(() => borrowing(others)) : runSearch(search, { ...options, onAttempt });
  try {
    return await borrowing(holders);
  } finally {
    progress.delete(ticket);
  }
}

/**
 * Lists a family's units on the network. Other brands answer the search too, so each host is then asked as in `detect`.
 * `port` is for units that are not at their usual one.
 */
export async function discover(
  family: Family,
  running: readonly Device[],
  destination: Destination,
  { port, waitMs }: { port?: number; waitMs?: number } = {},
): Promise<NetworkUnit[]> {
  const target = family.detection.searchTarget;
  if (target === undefined) throw unsupported(`${family.brand} units cannot be searched for on a network.`);
  const identify = async (host: string): Promise<NetworkUnit[]> => {
    // A unit takes one connection from each address, so a second would cut a deployed device off.
    const holder = running.find(
      (device) => device.family === family && device.settings.host === host && isWorking(device),
    );
    if (holder) return [{ host, model: holder.model.id, said: `deployed as "${holder.settings.name}"` }];
    const { found } = await detect({ family: family.id, transport: 'tcp', host, port }, running);
    return found.slice(0, 1).map(({ model, said }) => ({ host, model: found.length === 1 ? model : undefined, said }));
  };
  const hosts = await searchNetwork(target, destination, waitMs);
  return (await Promise.all(hosts.map(identify))).flat();
}
