import {
  canBeAsked,
  type Configuration,
  configure,
  describe,
  describeZones,
  type Device,
  hasOwnNames,
  HifiError,
  isDefinite,
  isRecord,
  transportsOf,
  Zones,
} from '../../../src/core';
import type { BrandInfo, ModelInfo, ZoneInfo } from '../../../src/red/editor-api';
import { catalogue } from '../catalogue';

export function brands(): BrandInfo[] {
  const byName = new Intl.Collator('en', { numeric: true });
  return catalogue.families
    .map((family) => {
      const { id, brand, models, detection } = family;
      const built = catalogue.modelsOf(family);
      return {
        family: id,
        brand,
        models: models
          .map((model) => ({ id: model.id, name: model.name, editions: model.editions }))
          .sort((a, b) => byName.compare(a.name, b.name)),
        transports: [...new Set(built.flatMap(transportsOf))],
        hasOwnPort: built.some(({ tcpPort }) => tcpPort),
        canDiscover: detection.searchTarget !== undefined,
      };
    })
    .sort((a, b) => byName.compare(a.brand, b.brand));
}

/** What the dialogs need to know of a device as it stands in the editor, with the names that a running one has learned. */
export function modelInfo(saved: Record<string, unknown>, running: Device | undefined): ModelInfo {
  // Variables are not looked up here, as this needs only the permission to read.
  const isVariable = typeof saved.model === 'string' && saved.model.includes('${');
  const { family, model, settings } = configureLeniently({
    ...saved,
    zoneSettings: withoutLevels(saved.zoneSettings),
    model: isVariable && running ? running.model.id : saved.model,
  });
  const zones = new Zones(model, settings);
  if (running?.model.id === model.id && hasOwnNames(model)) zones.all = running.zones.all;

  return {
    ...describe(model, zones),
    family: family.id,
    zones: zoneInfos(zones),
    properties: ['connection', ...Object.keys(model.properties)],
    basis: model.basis,
    cable: model.cable,
    transports: transportsOf(model),
    line: model.line,
    tcpPort: model.tcpPort,
    pollSeconds: model.pollSeconds,
    options: model.options ?? {},
    canBeAsked: canBeAsked(model),
    namedZones: model.namedZones ?? false,
    zonesUnknown: zones.all.length === 0,
  };
}

export function zoneInfos(zones: Zones): ZoneInfo[] {
  const specs = new Map(zones.orPattern.map((zone) => [zone.id, zone]));
  return describeZones(zones).map((zone) => {
    const spec = specs.get(zone.id);
    return {
      ...zone,
      properties: Object.keys(spec?.properties ?? {}).flatMap((name) =>
        name === 'volume' ? (spec?.volume ? [name, 'volumeNative', 'limit'] : []) : [name],
      ),
      definite: ['power', 'mute', 'source', 'volume'].filter((name) => spec && isDefinite(spec, name)),
      presets: spec?.presets,
      playback: spec?.playback,
    };
  });
}

/** No dialog needs a zone's levels, and one that is a variable would cost it the zones' names. */
function withoutLevels(zoneSettings: unknown): unknown {
  if (!isRecord(zoneSettings)) return zoneSettings;
  const entries = Object.entries(zoneSettings);
  return Object.fromEntries(
    entries.map(([id, zone]) => [id, isRecord(zone) ? { name: zone.name, hidden: zone.hidden } : zone]),
  );
}

/** A half-typed setting is left out, so that it does not empty the dialogs. */
function configureLeniently(saved: Record<string, unknown>): Configuration {
  let usable = { model: saved.model, transport: 'simulator' };
  let configuration = configure(catalogue, usable);
  for (const name of ['options', 'sourceNames', 'zoneSettings', 'hiddenSources']) {
    try {
      configuration = configure(catalogue, { ...usable, [name]: saved[name] });
      usable = { ...usable, [name]: saved[name] };
    } catch (error) {
      if (!(error instanceof HifiError)) throw error;
    }
  }
  return configuration;
}
