import { type Ceiling, type Driver, refused } from '../../../src/core/kit';
import * as encode from '../codec/encode';
import {
  ALARM_FIELDS,
  isSource,
  type Link,
  numberOf,
  type PreampField,
  SHARED_SOURCES,
  type Source,
} from '../codec/codes';
import type { Alarm, CasaFrame, Preamp, SourceConfig } from '../codec/frames';
import { AGE, type Press } from '../codec/keys';
import { timeOfDay } from '../codec/time';
import type { CasaLine, Exchange } from './exchange';
import type { CasaContext } from './feedback';
import {
  checkLocalVolume,
  checkSourceConfig,
  checkSubzoneVolume,
  chipsOf,
  type HardwareValue,
  heldPreamp,
  type KeyValue,
  pressOf,
} from './values';

export interface Turn {
  exchange: Exchange;
  line: CasaLine;
  zone: string;
  ceiling: Ceiling;
}

export type Affected = ReturnType<NonNullable<Driver['affects']>>;

/** `V` is what the command's schema lets through. */
export interface Handler<V = unknown> {
  /** Throws for a bad value, before the command is queued. */
  check?(value: V, zone: string, context: CasaContext): unknown;
  /** Set where the value decides what the command changes. */
  affects?(value: V): Affected;
  /** Gives the controller's answer, or undefined if there was none or the ceiling kept the command back. */
  run(value: V, turn: Turn): Promise<CasaFrame | undefined>;
}

type DisplayValue = string | { text: string; flashing?: boolean | number[] };

/** A command that is one packet. */
function sends<V>(packetOf: (value: V, turn: Turn) => Buffer, check?: Handler<V>['check']): Handler<V> {
  return { check, run: (value, turn) => turn.exchange.send(turn.line, packetOf(value, turn)) };
}

const sets = (field: PreampField) => sends((value: number, { zone }) => encode.preampPacket(zone, { [field]: value }));

const cuts = (isCut: boolean) =>
  sends((link: Link, { exchange, zone }) => encode.linkagePacket(exchange.linkages.changed(link, 'cut', zone, isCut)));

function affectedBy({ key, subzone, age }: Required<Press>): Affected {
  if (subzone !== 'A' || age === AGE.released) return { properties: [] };
  if (isSource(key)) return { properties: ['source', 'power'] };
  if (key === 'volumeUp' || key === 'volumeDown') return { properties: ['volume'] };
  const switches = key === 'zoneOff' || key === 'allOff' || key === 'onOff';
  return { properties: switches ? ['power'] : [], allZones: key === 'allOff' };
}

const key: Handler<KeyValue> = {
  affects: (value) => affectedBy(pressOf(value)),
  check: (value, zone, context) => checkSubzoneVolume(pressOf(value), context.ceilingOf(zone)),
  async run(value, { exchange, line, zone, ceiling }) {
    const press = pressOf(value);
    const direction = press.key === 'volumeUp' ? 1 : press.key === 'volumeDown' ? -1 : undefined;
    if (direction && press.subzone === 'A' && press.age !== AGE.released) {
      if (!(await ceiling.step(zone, direction))) return undefined;
      // Nothing says how far a held key moves the level.
      if (direction > 0 && ceiling.active) press.age = AGE.fresh;
    }
    return exchange.send(line, encode.keyPacket(zone, press));
  },
};

const preamp: Handler<Preamp> = {
  ...sends((values: Preamp, { zone, ceiling }) => encode.preampPacket(zone, heldPreamp(ceiling, zone, values))),
  check: ({ localVolume }) => checkLocalVolume(localVolume),
  affects: (values) => ({ properties: Object.keys(values) }),
};

/** The packet has every field, so those that were left out are asked for first. */
const setAlarm: Handler<Partial<Alarm>> = {
  async run(given, { exchange, line, zone }) {
    const isWhole = ALARM_FIELDS.every((field) => field in given);
    const present = isWhole ? {} : await exchange.send(line, encode.alarmEnquiry(zone));
    const alarm = { ...present, ...given } as Alarm;
    if (numberOf(SHARED_SOURCES, alarm.source) < 0) {
      throw refused(`The alarm has a source that we do not know, ${alarm.source}. Give "source" too.`);
    }
    return exchange.send(line, encode.alarmPacket(zone, alarm));
  },
};

/** Every command that is more than one fixed key. */
export const HANDLERS: Readonly<Record<string, Handler>> = {
  powerOn: { run: (_, { exchange, line, zone }) => exchange.switchOn(line, zone) },
  source: sends((source: Source, { zone }) => encode.keyPacket(zone, { key: source })),
  key,
  volume: sets('volume'),
  bass: sets('bass'),
  treble: sets('treble'),
  balance: sets('balance'),
  localVolume: sends(
    (localVolume: number, { zone, ceiling }) => encode.preampPacket(zone, heldPreamp(ceiling, zone, { localVolume })),
    checkLocalVolume,
  ),
  preamp,
  display: sends((value: DisplayValue, { zone }) =>
    typeof value === 'string'
      ? encode.displayPacket(zone, value)
      : encode.displayPacket(zone, value.text, value.flashing),
  ),
  setTime: sends((value: string | number) => encode.timePacket(timeOfDay(value)), timeOfDay),
  setAlarm,
  getAlarm: sends((_, { zone }) => encode.alarmEnquiry(zone)),
  ping: sends(encode.pingPacket),
  status: sends((_, { zone }) => encode.preampEnquiry(zone)),
  query: sends((field: PreampField, { zone }) => encode.preampEnquiry(zone, [field])),
  configureSource: sends<SourceConfig>(encode.sourceConfigPacket, checkSourceConfig),
  getSourceConfig: sends(encode.sourceConfigEnquiry),
  peek: sends(({ link, enabled }: { link: Link; enabled: boolean }, { exchange, zone }) =>
    encode.linkagePacket(exchange.linkages.changed(link, 'peek', zone, enabled)),
  ),
  cutLink: cuts(true),
  restoreLink: cuts(false),
  preampHardware: sends((value: HardwareValue, { zone }) => encode.hardwarePacket(chipsOf(value, zone)), chipsOf),
};
