import type { Framer, PanelState, Simulator, SimulatorHost, Timer } from '../../../src/core/kit';
import { inputOf, sourceOf, STATUS, ZONE } from '../codec/codes';
import { splitLine } from '../codec/decode';
import { createTextFramer } from '../codec/framer';
import type { LinnOptions } from '../codec/frames';
import { writeValue } from '../codec/settings';
import { SimulatedPreamp, TASKS } from './preamp';

/** The tasks that switch relays, and how long their final reply takes. */
const SLOW_TASK = /^(INIT|(STANDBY|LISTEN) [^?])/;
const SLOW_TASK_MS = 20;

/** The line's side of the unit: identifiers, the two replies, and one task at a time. */
export class LinnSimulator implements Simulator {
  readonly preamp: SimulatedPreamp;
  private framer = this.createFramer();
  private task: { timer: Timer; finalLine: string } | undefined;

  constructor(private readonly host: SimulatorHost) {
    this.preamp = new SimulatedPreamp(host.clock);
  }

  receive(chunk: Buffer): void {
    this.framer.push(chunk);
  }

  connected(): void {
    this.framer = this.createFramer();
    this.task?.timer.cancel();
    this.task = undefined;
  }

  /** The unit says nothing of it until it is asked. */
  panel(zone: string, { power, mute, volumeNative, source }: PanelState): void {
    if (zone !== ZONE.zone) return;
    const { preamp } = this;
    if (power !== undefined) preamp.flip('STANDBY', writeValue(!power));
    if (source !== undefined) preamp.listen(String(inputOf(source)));
    if (mute !== undefined) preamp.flip('MUTE', writeValue(mute));
    if (volumeNative !== undefined) preamp.changeVolume(`= ${volumeNative}`);
  }

  read(): PanelState {
    const { switches, level, input } = this.preamp;
    return { power: !switches.STANDBY, mute: switches.MUTE, volumeNative: level, source: sourceOf(input) };
  }

  private createFramer(): Framer {
    return createTextFramer<string>({ frame: (line) => this.hear(line), drop: () => undefined }, (line) => line);
  }

  private hear(line: string): void {
    const parts = splitLine(line);
    const { destination }: LinnOptions = this.host.options;
    const { from, to } = parts?.envelope ?? {};
    if (to !== undefined && to !== destination) return;
    if (this.host.quirks.has('ignoresUnityGain') && line.includes('UGAIN')) return;
    if (this.task && this.host.tooSoon('a command came before the final reply to the last')) return;
    this.finishTask();

    const head = `${to ? `#${to}#` : ''}${from ? `@${from}@` : ''}!`;
    const body = parts?.isReply ? undefined : parts?.body?.trim().replace(/ +/g, ' ');
    const result = body === undefined ? this.faultIn(line) : this.obey(body);
    this.preamp.status = typeof result === 'number' ? result : STATUS.ok;
    if (typeof result === 'number') return this.say(`${head}$FAIL ${result}$\r\n`);

    const finalLine = `${head}$${result}$\r\n`;
    if (!SLOW_TASK.test(body ?? '')) return this.say(`${head}\r\n${finalLine}`);
    this.say(`${head}\r\n`);
    this.task = { finalLine, timer: this.host.clock.after(SLOW_TASK_MS, () => this.finishTask()) };
  }

  /** The final reply, or a status code. */
  private obey(body: string): string | number {
    const [word = '', ...rest] = body.split(' ');
    const task = TASKS.get(word);
    if (!task) return STATUS.unknownCommand;
    const isAsleep = this.host.quirks.has('refusesInStandby') && this.preamp.switches.STANDBY && word !== 'STANDBY';
    return (
      (isAsleep || this.host.refusing() ? undefined : task.run(this.preamp, rest.join(' '))) ?? STATUS.unknownParameter
    );
  }

  private faultIn(line: string): number {
    return /^\$[^$]*$/.test(line) ? STATUS.endedEarly : STATUS.strayCharacter;
  }

  private finishTask(): void {
    const { task } = this;
    this.task = undefined;
    task?.timer.cancel();
    if (task) this.say(task.finalLine);
  }

  private say(text: string): void {
    this.host.send(Buffer.from(text, 'latin1'));
  }
}
