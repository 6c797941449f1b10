import { describeZones, type Device, type ZoneDescription, type ZoneSpec } from '../../../src/core';
import { topicLevel } from '../../../src/red/topics';
import { shortHash } from './topics';

/** Players that have gone keep their entities, up to this many players in all. */
const MAX_PLAYERS = 200;

/** A zone as Home Assistant sees it. */
export interface Room {
  spec: ZoneSpec;
  name: string;
  /** Its segment of an MQTT topic. */
  level: string;
  isHidden: boolean;
  /** False for a player that has gone. */
  isPresent: boolean;
  /** The options of its lists, by id. */
  sources: Map<string, string>;
  modes: Map<string, string>;
  sound: NonNullable<ZoneDescription['sound']>;
}

/** What is kept of a player, by its name, for when it has gone. */
export type Players = Map<string, { level: string; hasVolume: boolean }>;

interface Option {
  id: string;
  label: string;
  hidden?: boolean;
}

/** The device's zones by id, and the players that have gone. It brings `players` up to date. */
export function roomsOf(device: Device, players: Players): Map<string, Room> {
  const described = new Map(describeZones(device.zones).map((zone) => [zone.id, zone]));
  const pattern = device.model.namedZones ? device.model.zones[0] : undefined;
  if (pattern) notePlayers(device.zones.all, players);
  else players.clear();

  const roomOf = (spec: ZoneSpec, zone?: ZoneDescription): Room => ({
    spec,
    name: device.zones.nameOf(spec),
    level: players.get(spec.id)?.level ?? topicLevel(spec.id),
    isHidden: device.zones.settingsOf(spec.id).hidden ?? false,
    isPresent: zone !== undefined,
    sources: optionsOf(zone?.sources),
    modes: optionsOf(zone?.sound?.surround?.modes),
    sound: zone?.sound ?? {},
  });
  const rooms = new Map(device.zones.all.map((spec) => [spec.id, roomOf(spec, described.get(spec.id))]));
  for (const [id, { hasVolume }] of players) {
    if (!pattern || rooms.has(id)) continue;
    const properties = Object.entries(pattern.properties).filter(([name]) => hasVolume || name !== 'volume');
    rooms.set(id, roomOf({ ...pattern, id, name: id, properties: Object.fromEntries(properties) }));
  }
  return rooms;
}

/** `Bed/Bath` and `Bed+Bath` would share a topic. A player keeps the level that it has, and a newcomer gives way. */
function notePlayers(zones: readonly ZoneSpec[], players: Players): void {
  const taken = new Set([...players.values()].map(({ level }) => level));
  const wanted = zones.filter(({ id }) => !players.has(id)).map(({ id }) => topicLevel(id));
  for (const { id, volume } of zones) {
    const plain = topicLevel(id);
    const isFree = !taken.has(plain) && (plain === id || wanted.indexOf(plain) === wanted.lastIndexOf(plain));
    const level = players.get(id)?.level ?? (isFree ? plain : `${plain}_${shortHash(id)}`);
    players.set(id, { level, hasVolume: volume !== undefined });
  }
  for (const id of players.keys()) {
    if (players.size > MAX_PLAYERS && !zones.some((zone) => zone.id === id)) players.delete(id);
  }
}

/** Two options with one label are told apart by their ids. */
function optionsOf(all: readonly Option[] = []): Map<string, string> {
  const shown = all.filter(({ hidden }) => !hidden);
  const labels = shown.map(({ label }) => label);
  return new Map(
    shown.map(({ id, label }) => {
      // "None" is how a state says that it is not known.
      const isClear = labels.indexOf(label) === labels.lastIndexOf(label) && label.toLowerCase() !== 'none';
      return [id, isClear ? label : `${label} (${id})`];
    }),
  );
}
