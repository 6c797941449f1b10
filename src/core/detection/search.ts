import { type Clock, systemClock } from '../clock';
import { type Catalogue, configure } from '../device/catalogue';
import type { Identity } from '../driver/detection';
import type { Family } from '../driver/family';
import { badConfig, messageOf } from '../errors';
import type { Saved } from '../input/settings';
import { isBlank } from '../input/values';
import { canBeAsked, type Model, type Options } from '../model/model';
import type { Settings } from '../model/settings';
import { transportFactory } from '../transport/factory';
import type { Transport } from '../transport/transport';
import { LinkProbe } from './probe';

/** Time to walk to a unit that cannot be asked, and press a key. */
export const LISTEN_MS = 20_000;

export interface Attempt {
  settings: Settings;
  /** Nothing is sent: the owner is to press a key on the unit. */
  listens: boolean;
}

export interface Search {
  family: Family;
  attempts: Attempt[];
}

export interface Found {
  model: string;
  baudRate?: number;
  port?: number;
  options?: Options;
  said: string;
}

export interface SearchResult {
  found: Found[];
  /** Why nothing was found. */
  message?: string;
}

export interface SearchOptions {
  signal?: AbortSignal;
  onAttempt?(attempt: Attempt, index: number): void;
  clock?: Clock;
  createTransport?(settings: Settings): Transport;
}

/** Checks `{ family, transport, path }` or `{ family, transport, host, port }`, and lists what to try there. */
export function planSearch(catalogue: Catalogue, request: Saved): Search {
  const family = catalogue.family(request.family);
  const models = catalogue.modelsOf(family);
  const { moreLines = [], morePorts = [] } = family.detection;
  const ownPorts = mostUsedFirst([...models.flatMap(({ tcpPort }) => tcpPort ?? []), ...morePorts]);
  const { transport, path, host } = request;
  const triesOwnPorts = transport === 'tcp' && isBlank(request.port) && ownPorts.length > 0;
  const port = triesOwnPorts ? ownPorts[0] : request.port;
  const { settings } = configure(catalogue, { name: 'Detect', model: models[0]?.id, transport, path, host, port });
  if (settings.transport === 'simulator') throw badConfig('A simulator needs no search. Choose its model.');

  const linesOf = (some: Model[]) => some.flatMap(({ line }) => line ?? []);
  const at = (lines: readonly Partial<Settings>[], listens: boolean): Attempt[] => {
    const tried = settings.transport === 'tcp' ? lines.slice(0, 1) : mostUsedFirst(lines);
    return tried.map((line) => ({ settings: { ...settings, ...line }, listens }));
  };
  if (triesOwnPorts) return { family, attempts: ownPorts.flatMap((own) => at([{ port: own }], false)) };
  const asked = [...linesOf(models.filter(canBeAsked)), ...moreLines];
  const unasked = linesOf(models.filter((model) => !canBeAsked(model)));
  return { family, attempts: [...at(asked.length > 0 ? asked : [{}], false), ...at(unasked, true)] };
}

function mostUsedFirst<T>(values: readonly T[]): T[] {
  const counted = new Map<string, { value: T; count: number }>();
  for (const value of values) {
    const key = JSON.stringify(value);
    counted.set(key, { value, count: (counted.get(key)?.count ?? 0) + 1 });
  }
  return [...counted.values()].sort((a, b) => b.count - a.count).map(({ value }) => value);
}

/** Makes the attempts in turn, each on a link of its own, until a unit answers. */
export async function runSearch({ family, attempts }: Search, options: SearchOptions = {}): Promise<SearchResult> {
  const { clock = systemClock, signal = new AbortController().signal } = options;
  const { detection, brand } = family;
  const problems = new Set<string>();
  let [opened, heardAnything] = [false, false];

  for (const [index, attempt] of attempts.entries()) {
    if (signal.aborted) break;
    options.onAttempt?.(attempt, index);
    const { settings, listens } = attempt;
    const baudRate = settings.transport === 'tcp' ? undefined : settings.baudRate;
    const port = settings.transport === 'serial' ? undefined : settings.port;
    const transport = options.createTransport?.(settings) ?? transportFactory(settings, clock)();
    const probe = new LinkProbe(transport, baudRate, port, clock, signal);
    let identity: Identity | undefined;
    try {
      const problem = await probe.open().catch(messageOf);
      if (problem === undefined) {
        identity = await (listens
          ? probe.waitFor((heard) => detection.overhear?.(heard), LISTEN_MS)
          : detection.identify(probe));
      }
      const failure = problem ?? probe.problem;
      if (failure === undefined) opened = true;
      else problems.add(failure);
    } finally {
      await probe.close(detection.terminator);
    }
    heardAnything ||= probe.heardAnything;
    if (identity) {
      const { models, said } = identity;
      return { found: models.map(({ id, options: needed }) => ({ model: id, baudRate, port, options: needed, said })) };
    }
  }

  if (signal.aborted) return { found: [], message: 'The search was cancelled.' };
  if (!opened) return { found: [], message: [...problems].join(' ') };
  const message = heardAnything
    ? `Bytes came, but none that a unit by ${brand} would send. Check the brand, and the baud rate of a bridge.`
    : `No ${brand} unit answered. Switch the unit on, as some say nothing in standby, and check the cable.`;
  return { found: [], message };
}
