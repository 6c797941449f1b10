import type { Description, ZoneDescription } from '../messages';
import { commandsOf } from '../model/commands';
import { type CommandSpec, CONTROLS, hasControl, isDefinite, type Model, type ZoneSpec } from '../model/model';
import type { Schema } from '../model/schema';
import type { Zones } from './zones';

/** What `hifi-status` gives for `describe`. It shares nothing with the model's data. */
export function describe(model: Model, zones: Zones): Description<Schema> {
  const zonesOf = (command: CommandSpec) =>
    zones.orPattern
      .filter(({ id }) => command.zones === 'all' || command.zones?.includes(id))
      .filter(({ properties }) => !command.volume || properties.volume)
      .map(({ id }) => id);
  const commands = commandsOf(model).map((command) => {
    const { id, label, group, tuners, value, unsafe = false } = command;
    return { id, label, group, zones: command.zones && zonesOf(command), tuners, value, unsafe };
  });
  const description = {
    model: model.id,
    brand: model.brand,
    name: model.name,
    tuners: model.tuners,
    zones: describeZones(zones),
    commands,
  };
  // Through JSON, which drops what is undefined and shares no object between commands.
  return JSON.parse(JSON.stringify(description)) as Description<Schema>;
}

export function describeZones(zones: Zones): ZoneDescription[] {
  return zones.orPattern.map((zone) => describeZone(zone, zones));
}

function describeZone(zone: ZoneSpec, zones: Zones): ZoneDescription {
  const { id, volume: scale } = zone;
  return {
    id,
    name: zones.nameOf(zone),
    ...(zones.settingsOf(id).hidden && { hidden: true }),
    controls: CONTROLS.filter((control) => hasControl(zone, control)),
    ...(scale &&
      isDefinite(zone, 'volume') && { volume: { min: scale.min, max: scale.max, step: scale.step, unit: scale.unit } }),
    sources: zone.sources.map((source) => ({
      id: source.id,
      label: zones.labelOf(source),
      ...(zones.isHidden(source) && { hidden: true }),
    })),
    ...(hasControl(zone, 'sound') && { sound: zone.sound }),
  };
}
