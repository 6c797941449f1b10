import { type DriverContext, loose, type Scope, type SourceSpec, UNIT, type Values } from '../../../src/core/kit';
import type { StatusType } from '../codec/codes';
import type { MainStatus, TaFrame } from '../codec/frames';
import type { Press } from '../commands';
import { MAIN_ZONE, type TaModel } from '../models/common';

export type Report = readonly [scope: Scope, values: Values];
type OwnNames = ReadonlyMap<string, string>;

const MAIN = { zone: MAIN_ZONE };

export class Feedback {
  constructor(private readonly context: DriverContext<TaModel, TaFrame>) {}

  get isOff(): boolean {
    return this.context.state.last(MAIN, 'power') === false;
  }

  receive(frame: TaFrame): Report[] {
    const reports = this.reportsOf(frame);
    const { state } = this.context;
    const source = state.last(MAIN, 'source');
    for (const [scope, values] of reports) state.set(scope, values);
    // Each source may have a sound mode of its own.
    if (state.last(MAIN, 'source') !== source) state.forget(MAIN, 'surround');
    return reports;
  }

  /** No status has the sound mode, so it is known only from our own commands. */
  accepted({ command: { id }, value }: Press): void {
    const { state } = this.context;
    if (id === 'surround') state.set(MAIN, { surround: value });
    else if (id === 'surroundNext' || id === 'modeMenu') state.forget(MAIN, 'surround');
  }

  /** What a frame says about the unit and its zones. */
  reportsOf(frame: TaFrame): Report[] {
    const { model, settings } = this.context;
    switch (frame.type) {
      case 'status':
        return mainReports(frame, model, settings.sourceNames);
      case 'volumes':
        return model.zones.flatMap(({ id, volume }): Report[] => {
          const level = frame.volumes[id];
          return level !== undefined && volume && level <= volume.max ? [[{ zone: id }, { volumeNative: level }]] : [];
        });
      case 'format':
        return [[UNIT, { decodingFormat: (!this.isOff && frame.decodingFormat) || null }]];
      default:
        return [];
    }
  }
}

/** The telegram that carries a property. */
export function statusTypeOf(property: string): StatusType {
  if (property === 'volume' || property === 'volumeNative') return 'volumes';
  return property === 'decodingFormat' ? 'format' : 'status';
}

/** The vendor lists these two codes as not defined. */
const unlessBlank = (source: string | undefined) => (source === 'code 0' || source === 'code 15' ? null : source);

function mainReports(status: MainStatus, model: TaModel, ownNames: OwnNames): Report[] {
  const { power, source, loudness, toneBypass, speakers, sourceName = '' } = status;
  const unit = Object.fromEntries(Object.entries(status).filter(([name]) => name in model.properties));
  if ('recordSource' in unit) unit.recordSource = unlessBlank(status.recordSource);
  const main = { power, source: unlessBlank(source), loudness, toneBypass };
  if (model.variant !== 'k8')
    return [
      [{ zone: MAIN_ZONE }, main],
      [UNIT, unit],
    ];

  // In standby it may show all its speakers as off, which is no mute.
  const mute = power || speakers.length > 0 ? !speakers.includes(MAIN_ZONE) : undefined;
  if (!power) unit.decodingFormat = null;
  return [
    ...model.zones.map(({ id, sources }): Report => {
      if (id !== MAIN_ZONE) return [{ zone: id }, { power: power && speakers.includes(id) }];
      const named = { source: sourceCalled(sourceName, sources, ownNames), sourceName: sourceName || null };
      return [{ zone: id }, { ...main, mute, ...named }];
    }),
    [UNIT, unit],
  ];
}

/** The K8 gives only a name. An input that was renamed on the unit is found by the owner's name for it. */
function sourceCalled(name: string, sources: readonly SourceSpec[], ownNames: OwnNames): string | undefined {
  if (name === '') return undefined;
  const wanted = loose(name);
  const matches = (candidate: string | undefined) => candidate !== undefined && loose(candidate) === wanted;
  const found =
    sources.find(({ id }) => id === wanted) ??
    sources.find(({ id }) => matches(ownNames.get(id))) ??
    sources.find(({ label, aliases }) => matches(label) || aliases?.some(matches));
  return found?.id ?? name;
}
