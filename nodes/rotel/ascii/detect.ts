import type { Heard, Identity, Probe } from '../../../src/core/kit';
import { NETWORK_PREFIX } from './codec/codes';
import { hasCommand } from './codec/encode';
import { createFramer } from './codec/framer';
import type { AsciiFrame, Dialect, ReportType } from './codec/frames';
import { DIALECTS } from './codec/words';
import { UNITS } from './models';
import { DEFAULT_BAUD_RATE, seriesOf, type Unit } from './models/unit';
import { TIMINGS } from './timings';

/** Dialect 1 reads up to this, so it clears whatever a unit could not read. */
export const TERMINATOR = Buffer.from('!');
/** Power and a model's name read the same on every model. */
const ANY_LIMITS = { zones: 1, topVolume: 96, columns: 20 };

const query = (dialect: Dialect, id: 'getPower' | 'getModel', prefix = '') =>
  Buffer.from(`${prefix}${DIALECTS[dialect].words[id] as string}`);

const replyOf = (type: ReportType) => (heard: Heard) =>
  heard
    .frames<AsciiFrame>((sink) => createFramer(sink, ANY_LIMITS))
    .find((frame) => frame.type === type && frame.dialect);

/** Power comes first, as it is all that a unit in standby may be asked. The form of its answer shows the dialect. */
export async function askAscii(probe: Probe): Promise<Identity | undefined> {
  const units = UNITS.filter(({ baudRate = DEFAULT_BAUD_RATE }) => baudRate === (probe.baudRate ?? baudRate));
  if (units.length === 0) return undefined;
  const prefixed = probe.baudRate === undefined ? [query(2, 'getPower', NETWORK_PREFIX), TERMINATOR] : [];
  const queries = [TERMINATOR, query(1, 'getPower'), query(2, 'getPower'), TERMINATOR, ...prefixed];
  const power = await probe.ask({ queries, timings: TIMINGS, read: replyOf('power') });
  if (!power?.dialect) return undefined;

  const { dialect } = power;
  const identity = (fitting: Unit[], said: string) => ({
    models: fitting.map(({ id, dialects }) => ({ id, options: dialects.length > 1 ? { dialect } : undefined })),
    said,
  });
  const speakers = UNITS.filter(({ dialects }) => dialects.includes(dialect));
  const likely = speakers.filter((unit) => units.includes(unit));
  if (power.values?.power === false) return identity(likely, 'standby, in which it cannot be asked for its model');

  const askModel = [TERMINATOR, query(dialect, 'getModel', power.prefixed ? NETWORK_PREFIX : '')];
  const name = (await probe.ask({ queries: askModel, timings: TIMINGS, read: replyOf('model') }))?.values?.model;
  if (typeof name !== 'string') {
    const nameless = likely.filter((unit) => !hasCommand(unit, dialect, 'getModel'));
    return identity(nameless.length > 0 ? nameless : likely, 'power on, but no name');
  }
  const series = speakers.filter((unit) => seriesOf(unit.name) === seriesOf(name));
  const exact = series.filter((unit) => unit.name === name);
  return identity([exact, series].find((fitting) => fitting.length > 0) ?? likely, `model "${name}"`);
}
