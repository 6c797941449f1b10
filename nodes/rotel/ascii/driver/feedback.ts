import { type Properties, type Scope, UNIT, type Values } from '../../../../src/core/kit';
import { BANDS } from '../codec/codes';
import type { AsciiFrame, Limits } from '../codec/frames';
import { TIMINGS } from '../timings';
import type { Queries } from './queries';
import type { Refresh } from './refresh';
import { type Context, MAIN, type Session } from './session';

const USUAL_COLUMNS = 20;
/** Reports that a unit in standby does not send. */
const SIGNS_OF_LIFE = ['volume', 'mute', 'source'];

/** Turns reports into state, and asks for what a change leaves unsaid. */
export class Feedback {
  readonly limits: Limits;
  /** How the unit has reported its volume on this link. `min` and `max` do not show it. */
  volumeForm: 'steps' | 'decibels' | undefined;
  private doubtedStandby = false;

  constructor(
    private readonly context: Context,
    private readonly session: Session,
    private readonly queries: Queries,
    private readonly refresh: Refresh,
  ) {
    const { zones = 1, topVolume = 0 } = session.unit;
    this.limits = { zones, topVolume, columns: USUAL_COLUMNS };
  }

  receive(frame: AsciiFrame, awaited: boolean): void {
    const { type, values = {} } = frame;
    if (this.session.isEcho(frame)) return;
    this.queries.isSilent = false;
    if (this.showsChange(frame)) this.queries.fixedLevel.clear();
    if (this.session.inStandby && SIGNS_OF_LIFE.includes(type)) this.doubtStandby();
    if (frame.zones) {
      for (const [zone, ofZone] of Object.entries(frame.zones)) this.store(ofZone, zone);
      return;
    }
    switch (type) {
      case 'power':
        return this.power(values.power === true, frame.dialect === undefined, awaited);
      case 'source':
        return this.source(String(values.source));
      case 'volume':
        if (!values.end) this.volumeForm = values.volumeNative === null ? 'decibels' : 'steps';
        return this.store(
          values.end && this.volumeForm === 'decibels' ? { volumeNative: null, volumeDb: null } : values,
        );
      case 'volumeMax':
        return this.topVolume(Number(values.volumeMax));
      case 'preset':
        // Each band keeps a preset of its own, also while another is playing.
        if ((this.session.source ?? values.band) === values.band) this.store({ preset: values.preset });
        return;
      case 'presetName':
        // Its band is not the one that is playing.
        return;
      case 'displayLine':
        return this.displayLine(Number(values.line), values.text);
      case 'displaySize':
        this.limits.columns = Number(values.columns);
        return;
      case 'displayUpdate':
        if (values.displayUpdate === 'auto') this.session.updates = 'auto';
        else this.session.doubtUpdates();
        return;
      case 'unknown':
        this.queries.missedReport = true;
        return;
      default:
        return this.store(values);
    }
  }

  private showsChange({ type, values = {} }: AsciiFrame): boolean {
    const property = type === 'volume' ? 'volumeNative' : type;
    return ['volume', 'source', 'power'].includes(type) && values[property] !== this.context.state.last(MAIN, property);
  }

  /** Keeps the fields that are properties of this model. */
  private store(values: Values, zone: string = MAIN.zone): void {
    const { model } = this.context;
    this.storeIn({ zone }, model.zones[0]?.properties ?? {}, values);
    this.storeIn(UNIT, model.properties, values);
  }

  private storeIn(scope: Scope, listed: Properties, values: Values): void {
    const known = Object.entries(values).filter(([name]) => listed[name === 'volumeNative' ? 'volume' : name]);
    if (known.length > 0) this.context.state.set(scope, Object.fromEntries(known));
  }

  /** `isBare` is the `power_on!` of a unit that has just started, perhaps after losing its mains. */
  private power(power: boolean, isBare: boolean, awaited: boolean): void {
    const { context, session } = this;
    const before = context.state.last(MAIN, 'power');
    for (const { id } of context.zones()) context.state.set({ zone: id }, { power });
    if (power !== before) this.doubtedStandby = false;
    if (!power || (before !== false && (awaited || !isBare))) return;

    if (!session.has('getMute') && context.state.last(MAIN, 'mute') === true) context.state.forget(MAIN, 'mute');
    session.doubtUpdates();
    const readyAt = context.clock.now() + TIMINGS.powerOnMs;
    // The core misses a start that shows no change of power.
    if (before !== false)
      context.urgent('starting', (line) => {
        line.hold(readyAt - context.clock.now());
        return this.refresh.setUp(line);
      });
    // The volume at which it has come on is not announced.
    context.refresh();
  }

  /** A report in standby suggests that power on was missed. Checks only once, as some units may report there. */
  private doubtStandby(): void {
    if (this.doubtedStandby) return;
    this.doubtedStandby = true;
    this.session.allowPowerQuery();
    this.context.refresh();
  }

  private source(reported: string): void {
    const { context, session, queries } = this;
    // Older firmware may number the only aux input.
    const source = reported === 'aux1' && session.unit.sources?.includes('aux') ? 'aux' : reported;
    const changed = source !== context.state.last(MAIN, 'source');
    const wasKnown = session.source !== undefined;
    this.store({ source, band: BANDS.includes(source) ? source : null });
    if (!changed) return;
    this.store({ playback: null, track: null, title: null, album: null, preset: null, radioText: null, station: null });
    // The first report on a link is part of a reading of the whole state, which goes on to these.
    if (!wasKnown) return;
    context.clock.after(TIMINGS.settleMs, () =>
      ['playback', 'track', 'preset'].forEach((report) => queries.readLater(report)),
    );
  }

  private topVolume(max: number): void {
    const { context, limits } = this;
    if (max === limits.topVolume || max > (this.session.unit.topVolume ?? 0)) return;
    limits.topVolume = max;
    context.setZones(context.zones().map((zone) => ({ ...zone, volume: zone.volume && { ...zone.volume, max } })));
    if (context.state.onLink(MAIN, 'volumeNative') !== undefined) this.queries.readLater('volume');
  }

  private displayLine(line: number, text: unknown): void {
    const lines = (this.context.state.last(UNIT, 'display') ?? []) as string[];
    const length = Math.max(lines.length, line);
    this.store({ display: Array.from({ length }, (_, row) => (row === line - 1 ? text : (lines[row] ?? ''))) });
  }
}
