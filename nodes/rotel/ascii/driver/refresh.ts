import { type Query, show, titleOf } from '../../../../src/core/kit';
import type { AsciiFrame } from '../codec/frames';
import { UNITS } from '../models';
import { seriesOf } from '../models/unit';
import { isPushed } from '../models/describe';
import type { Queries } from './queries';
import { type AsciiLine, type Context, MAIN, otherThan, type Session } from './session';

/** The source comes before what depends on it, and the display's size before its text. */
// prettier-ignore
const STATE = [
  'source', 'volume', 'mute', 'toneBypass', 'bass', 'treble', 'balance', 'speakers', 'surround', 'sampleRate',
  'playback', 'track', 'random', 'repeat', 'preset', 'dimmer', 'displaySize', 'display',
];

/** Decides what to ask in the background, and when. */
export class Refresh {
  triedOtherDialect = false;

  constructor(
    private readonly context: Context,
    private readonly session: Session,
    private readonly queries: Queries,
  ) {}

  async onConnect(line: AsciiLine): Promise<void> {
    await this.session.askPower(line);
    await this.setUp(line);
  }

  /** What commands rely on: reports, and the top of the scale on which the ceiling is based. */
  async setUp(line: AsciiLine): Promise<void> {
    await this.queries.requestUpdates(line);
    // An unusual top may have been noise, so it is not taken as final.
    const isUsual = this.context.zones()[0]?.volume?.max === this.session.unit.topVolume;
    if (!this.queries.answered.has('volumeMax') || !isUsual) await this.queries.read(line, 'volumeMax');
  }

  /** The source is asked for, as an input with a fixed level may never answer about the volume. */
  async isAwake(line: AsciiLine): Promise<boolean> {
    const { session, queries } = this;
    const id = session.inStandby ? undefined : (session.queryFor('source') ?? session.queryFor('playback'));
    if (id) await queries.ask(line, { id });
    const isOn = id && this.context.state.onLink(MAIN, 'power') === true;
    if (!isOn && !(await this.readPower(line))) return false;
    await this.setUp(line);
    return true;
  }

  *all(): Iterable<Query<AsciiFrame>> {
    const { session } = this;
    yield (line) => this.readPower(line);
    if (session.inStandby) return;
    this.queries.missedReport = false;
    yield (line) => this.setUp(line);
    yield* this.readAll(STATE);
    if (!this.queries.answered.has('model')) yield (line) => this.checkModel(line);
  }

  *keepAlive(): Iterable<Query<AsciiFrame>> {
    const { session } = this;
    if (!session.answered && !session.hasTwoDialects && !this.triedOtherDialect)
      yield (line) => this.tryOtherDialect(line);
    let isOn = false;
    yield async (line) => (isOn = await this.readPower(line));
    if (!isOn) return;
    if (this.queries.missedReport) return this.context.refresh();
    if (session.updates === undefined) yield (line) => this.queries.requestUpdates(line);
    yield* this.readAll(STATE.filter((report) => !isPushed(report, session.dialect)));
  }

  /** Whether the unit is on. In standby it is asked at most once a minute. */
  private async readPower(line: AsciiLine): Promise<boolean> {
    return this.session.mayAskPower && (await this.session.askPower(line)).power === true;
  }

  private *readAll(reports: readonly string[]): Iterable<Query<AsciiFrame>> {
    for (const report of reports) if (this.session.queryFor(report)) yield (line) => this.queries.read(line, report);
  }

  private async checkModel(line: AsciiLine): Promise<void> {
    const name = await this.queries.read(line, 'model');
    if (typeof name !== 'string' || seriesOf(name) === seriesOf(this.context.model.name)) return;
    // There is no checksum, so a name has to come twice.
    if ((await this.queries.read(line, 'model')) === name) this.reportModel(name);
  }

  /** Once a link, tells a unit that speaks the other dialect from one that is not there. */
  private async tryOtherDialect(line: AsciiLine): Promise<void> {
    const { session, context } = this;
    const other = otherThan(session.dialect);
    this.triedOtherDialect = true;
    const reply = await session.probeOther(line, 'getPower');
    if (reply?.dialect !== other) return;
    const answers = `The unit answers in dialect ${other}`;
    if (session.unit.dialects.includes(other)) {
      return context.notice(`${answers}. Set the device's option "dialect" to auto or ${other}.`);
    }
    const name = reply.values?.power ? (await session.probeOther(line, 'getModel'))?.values?.model : undefined;
    if (name) return this.reportModel(name);
    context.notice(`${answers}, which the ${titleOf(context.model)} does not speak. Choose its model in the device.`);
  }

  private reportModel(name: unknown): void {
    const title = titleOf(this.context.model);
    const isListed = UNITS.some((unit) => seriesOf(unit.name) === seriesOf(name));
    const advice = isListed
      ? `but the device is set to the ${title}. Choose its model in the device.`
      : `which is not among the models. The device goes on using the commands of the ${title}.`;
    this.context.notice(`The unit calls itself ${show(name)}, ${advice}`);
  }
}
