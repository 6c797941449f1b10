import type { Result } from '../connection/command';
import type { Zone } from '../device/zone';
import { CONFIRMED, type Outcome, UNCONFIRMED } from '../driver/outcome';
import { badValue, show, unsupported } from '../errors';
import { keyword, parseBoolean } from '../input/values';
import { isDefinite, isReported } from '../model/model';
import { get, isGet } from './get';
import type { Request, Start } from './request';
import { inTurn, type Turn, type ZoneContext } from './turn';
import { whenSettled } from './volume/stepping';

export type Switch = 'power' | 'mute';
type Position = boolean | 'toggle';

const WORDS: Record<Switch, ReadonlyMap<string, Position>> = {
  power: new Map<string, Position>([
    ['standby', false],
    ['toggle', 'toggle'],
  ]),
  mute: new Map<string, Position>([
    ['standby', false],
    ['toggle', 'toggle'],
    ['mute', true],
    ['unmute', false],
  ]),
};

export function parseSwitch(zone: Zone, property: Switch, value: unknown): Position {
  const to = parseBoolean(value) ?? WORDS[property].get(keyword(value));
  if (to === undefined) {
    const words = property === 'power' ? 'on, off, standby' : 'on, off, mute, unmute';
    throw badValue(
      `${property === 'power' ? 'Power' : 'Mute'} must be true, false, 1, 0, ${words}, toggle or get, not ${show(value)}.`,
    );
  }
  const access = zone.access(property);
  if (to !== 'toggle' && !isDefinite(zone.spec, property)) {
    throw unsupported(`${zone.title} has only a ${property} toggle and never reports the result. Send toggle.`);
  }
  if (to === 'toggle' && !access.toggle && !isReported(access)) {
    throw unsupported(`${zone.title} has no ${property} toggle and never reports its ${property}. Send on or off.`);
  }
  return to;
}

export function switchControl(property: Switch) {
  return (context: ZoneContext, { value }: Request): Start => {
    if (isGet(value)) return () => get(context, property);
    const to = parseSwitch(context.zone, property, value);
    return () => setSwitch(context, property, to);
  };
}

export function setSwitch(context: ZoneContext, property: Switch, to: Position): Promise<Result> {
  const label = `${property} ${to === 'toggle' ? to : to ? 'on' : 'off'}`;
  const { zone } = context;
  const isDefiniteOn = property === 'power' && to === true && zone.access(property).set;
  const isPowerOn = isDefiniteOn ? () => zone.onLink('power') !== true : undefined;
  return inTurn(context, { label, property, isPowerOn }, (turn) => flip(turn, zone, property, to));
}

async function flip(turn: Turn, zone: Zone, property: Switch, to: Position): Promise<Outcome> {
  if (property === 'power' && to !== true) zone.motion?.end();
  const { set, toggle } = zone.access(property);
  const hasOwnKey = to === 'toggle' ? toggle : set;
  // The report of an earlier command would pass for this toggle's.
  if (to === 'toggle' && zone.unreported.has(property)) await turn.settled(zone, property);
  // On many units a volume command ends mute, so one that is on its way would reverse a toggle.
  if (property === 'mute' && !hasOwnKey && zone.level.isAwaiting) await whenSettled(turn, zone);
  const known = hasOwnKey ? zone.fresh(property) : await turn.current(zone, property);
  const before = typeof known === 'boolean' ? known : undefined;
  if (!hasOwnKey && before === undefined) {
    throw turn.notKnown(property, to === 'toggle' ? 'Send on or off instead.' : 'Send toggle instead.');
  }
  if (!hasOwnKey && before === to) return zone.fresh(property) === to ? CONFIRMED : UNCONFIRMED;

  const target = to !== 'toggle' ? to : before === undefined ? undefined : !before;
  const key = hasOwnKey ? to : to === 'toggle' ? !before : 'toggle';
  const awaitStartUp = property === 'power' && target !== false ? turn.startsUp(zone) : undefined;
  turn.expect(target === undefined ? 'changes' : { to: target });
  turn.isToggle = key === 'toggle';
  turn.wantsStandby = property === 'power' && target !== true;
  try {
    return await turn.driver(property)(turn.line, zone.id, key);
  } finally {
    awaitStartUp?.();
  }
}
