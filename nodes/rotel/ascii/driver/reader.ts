import { hasCode, type Query, show, titleOf } from '../../../../src/core/kit';
import type { AsciiFrame } from '../codec/reports';
import { isPushed } from '../description';
import { TIMINGS } from '../timings';
import { type AsciiLine, type Context, type Dialogue, otherThan } from './dialogue';

/** The source comes before what depends on it, and the display's size before its text. */
// prettier-ignore
const STATE = [
  'source', 'volume', 'mute', 'toneBypass', 'bass', 'treble', 'balance', 'speakers', 'surround', 'sampleRate',
  'playback', 'track', 'random', 'repeat', 'preset', 'dimmer', 'displaySize', 'display',
];
const ESSENTIAL = ['source', 'volume'];
/** Older firmware lacks some queries, and says nothing to them. */
const MISSES_TO_GIVE_UP = 2;

/** A model's name without what its editions add. */
function seriesOf(name: unknown): string {
  return String(name)
    .toUpperCase()
    .replace(/[^A-Z0-9]/g, '')
    .replace(/^(ROTEL)?(MICHI)?|(MKII|MK2|V02|SERIES2|S2|TRIBUTE|PLUS)$/g, '');
}

/** Decides what to ask in the background, and when. */
export class Reader {
  /** Something came that could not be read, and may have been a report. */
  doubtful = false;

  /** For each report, how often its query was missed before any answer, or true once it was answered. */
  private readonly history = new Map<string, number | true>();
  private triedOtherDialect = false;

  constructor(
    private readonly context: Context,
    private readonly dialogue: Dialogue,
  ) {}

  restart(): void {
    this.history.clear();
    this.triedOtherDialect = false;
  }

  async onConnect(line: AsciiLine): Promise<void> {
    await this.dialogue.askPower(line);
    await this.setUp(line);
  }

  /** What commands rely on: reports, and the top of the scale from which the ceiling is reckoned. */
  async setUp(line: AsciiLine): Promise<void> {
    await this.requestUpdates(line);
    // An unusual top may have been noise, so it is not taken as final.
    const isUsual = this.context.zones()[0]?.volume?.max === this.dialogue.unit.topVolume;
    if (this.history.get('volumeMax') !== true || !isUsual) await this.read(line, 'volumeMax');
  }

  *refresh(): Iterable<Query<AsciiFrame>> {
    const { dialogue } = this;
    yield (line) => this.readPower(line);
    if (dialogue.inStandby) return;
    this.doubtful = false;
    yield (line) => this.setUp(line);
    yield* this.readAll(STATE);
    if (this.history.get('model') !== true) yield (line) => this.checkModel(line);
  }

  *keepAlive(): Iterable<Query<AsciiFrame>> {
    const { dialogue } = this;
    if (!dialogue.answered && !dialogue.mayDiffer && !this.triedOtherDialect)
      yield (line) => this.tryOtherDialect(line);
    let isOn = false;
    yield async (line) => (isOn = await this.readPower(line));
    if (!isOn) return;
    if (this.doubtful) return this.context.refresh();
    if (dialogue.updates === undefined) yield (line) => this.requestUpdates(line);
    yield* this.readAll(STATE.filter((report) => !isPushed(report, dialogue.dialect)));
  }

  /** Asks for one report when no command is waiting. */
  soon(report: string): void {
    if (this.dialogue.queryFor(report)) this.context.background(`reading ${report}`, (line) => this.read(line, report));
  }

  /** Whether the unit is on. The limit of standby is tested in the turn, as an earlier one may have just asked. */
  private async readPower(line: AsciiLine): Promise<boolean> {
    return this.dialogue.mayAskPower && (await this.dialogue.askPower(line)).power === true;
  }

  private *readAll(reports: readonly string[]): Iterable<Query<AsciiFrame>> {
    for (const report of reports) if (this.dialogue.queryFor(report)) yield (line) => this.read(line, report);
  }

  private async read(line: AsciiLine, report: string): Promise<unknown> {
    const id = this.dialogue.queryFor(report);
    const misses = this.history.get(report) ?? 0;
    if (!id || this.dialogue.inStandby || misses === MISSES_TO_GIVE_UP) return undefined;
    try {
      const values = await this.dialogue.ask(line, { id });
      this.history.set(report, true);
      return values[report];
    } catch (error) {
      const counts = hasCode(error, 'HIFI_TIMEOUT') && !ESSENTIAL.includes(report);
      if (counts && misses !== true) this.history.set(report, misses + 1);
      throw error;
    }
  }

  private async requestUpdates(line: AsciiLine): Promise<void> {
    const { dialogue } = this;
    if (dialogue.updates !== undefined || !dialogue.has('displayUpdate')) return;
    const bytes = await dialogue.prepare(line, { id: 'displayUpdate', value: 'auto' });
    if (dialogue.unit.unanswered?.includes('displayUpdate')) return line.send(bytes);
    await line.attempt(bytes, ({ type }) => type === 'displayUpdate' || undefined, { timeoutMs: TIMINGS.probeMs });
  }

  private async checkModel(line: AsciiLine): Promise<void> {
    const name = await this.read(line, 'model');
    if (typeof name !== 'string' || seriesOf(name) === seriesOf(this.context.model.name)) return;
    // There is no checksum, so a name has to come twice.
    if ((await this.read(line, 'model')) === name) this.reportModel(name);
  }

  /** Once a link, tells a unit that speaks the other dialect from one that is not there. */
  private async tryOtherDialect(line: AsciiLine): Promise<void> {
    const { dialogue, context } = this;
    const other = otherThan(dialogue.dialect);
    this.triedOtherDialect = true;
    const reply = await dialogue.probeOther(line, 'getPower');
    if (reply?.dialect !== other) return;
    if (dialogue.unit.dialects.includes(other)) {
      return context.notice(
        `The unit answers in dialect ${other}. Set the device's option "dialect" to auto or ${other}.`,
      );
    }
    const name = reply.values?.power ? (await dialogue.probeOther(line, 'getModel'))?.values?.model : undefined;
    if (name) return this.reportModel(name);
    context.notice(
      `The unit answers in dialect ${other}, which the ${titleOf(context.model)} does not speak. Choose its model in the device.`,
    );
  }

  private reportModel(name: unknown): void {
    const title = titleOf(this.context.model);
    this.context.notice(
      `The unit calls itself ${show(name)}, but the device is set to the ${title}. Choose its model in the device.`,
    );
  }
}
