import { clamp, type PanelState, type Timer, twoDigits } from '../../../../src/core/kit';
import { TYPES } from '../codec/codes';
import { DISPLAY_OFF, GLYPHS } from '../codec/display/player';
import type { Row } from '../models/rows';
import { captionOf, type Chassis, field, type Machine, switched } from './machine';

/** The length of each track, in seconds. */
const DISC = [152, 228, 171, 196, 205, 109, 263, 187, 240, 134, 218, 301];
const SEARCH_SECONDS = 10;

const glyph = (name: keyof typeof GLYPHS) => String.fromCharCode(GLYPHS[name].byte);

/** The RCD-1520, with a disc in it. */
export class Player implements Machine {
  private power = true;
  private transport: 'play' | 'pause' | 'stop' | 'open' = 'stop';
  private track = 1;
  private seconds = 0;
  private tens = 0;
  private brightness = 0;
  private readonly modes = new Set<string>();
  private timer: Timer | undefined;

  constructor(private readonly chassis: Chassis) {}

  press({ command, value }: Row): void {
    if (command.startsWith('power')) return this.setPower(switched(command, this.power));
    if (!this.power) return;
    this.send(this.obey(command, Number(value)) ? '' : captionOf(command));
  }

  panel(_zone: string, { power }: PanelState): void {
    if (power !== undefined) this.setPower(power);
  }

  read(): PanelState {
    return { power: this.power };
  }

  /** False for a key that only shows its name. */
  private obey(command: string, digit: number): boolean {
    switch (command) {
      case 'play':
        this.transport = 'play';
        break;
      case 'pause':
        if (this.transport === 'play') this.transport = 'pause';
        else if (this.transport === 'pause') this.transport = 'play';
        break;
      case 'stop':
      case 'eject':
        this.stop(command === 'eject' && this.transport !== 'open' ? 'open' : 'stop');
        break;
      case 'next':
      case 'previous':
        this.cue(clamp(this.track + (command === 'next' ? 1 : -1), 1, DISC.length));
        break;
      case 'forward':
      case 'rewind':
        this.seconds = clamp(this.seconds + (command === 'forward' ? 1 : -1) * SEARCH_SECONDS, 0, this.length - 1);
        break;
      case 'digit':
        this.cue(this.tens + digit);
        break;
      case 'plusTen':
        this.tens += 10;
        return false;
      case 'random':
      case 'repeat':
        if (!this.modes.delete(command)) this.modes.add(command);
        break;
      case 'dimmerNext':
        this.brightness = (this.brightness + 1) % (DISPLAY_OFF + 1);
        break;
      default:
        return false;
    }
    this.tens = 0;
    return true;
  }

  private get length(): number {
    return DISC[this.track - 1] ?? 0;
  }

  private setPower(on: boolean): void {
    if (on && !this.power) this.chassis.woke();
    if (!on) this.stop('stop');
    if (this.brightness === DISPLAY_OFF) this.brightness = 0;
    this.power = on;
    this.send();
  }

  private stop(transport: 'stop' | 'open'): void {
    this.transport = transport;
    this.track = 1;
    this.seconds = 0;
  }

  private cue(track: number): void {
    if (track < 1 || track > DISC.length) return;
    this.track = track;
    this.seconds = 0;
    if (this.transport !== 'pause') this.transport = 'play';
  }

  private tick(): void {
    this.timer = undefined;
    if (this.transport !== 'play') return;
    if (++this.seconds >= this.length) {
      if (this.track < DISC.length || this.modes.has('repeat')) this.cue((this.track % DISC.length) + 1);
      else this.stop('stop');
    }
    this.send();
  }

  private send(caption = ''): void {
    const { chassis } = this;
    const text = field(this.power ? `${this.line()} ${caption}` : undefined, chassis.model.spec.layout.chars);
    const withOwnDigits = text.map((byte) => (byte >= 0x30 && byte <= 0x39 ? byte - 0x30 : byte));
    chassis.send(TYPES.display, [this.brightness, ...withOwnDigits]);
    if (this.transport === 'play') this.timer ??= chassis.clock.after(1000, () => this.tick());
  }

  private line(): string {
    const { transport, modes } = this;
    if (transport === 'open') return 'OPEN';
    const totals = [DISC.length, DISC.reduce((sum, length) => sum + length)] as const;
    const [track, seconds] = transport === 'stop' ? totals : [this.track, this.seconds];
    const time = twoDigits(Math.floor(seconds / 60)) + glyph('colon') + twoDigits(seconds % 60);
    const symbols = (modes.has('repeat') ? glyph('repeatAll') : ' ') + (modes.has('random') ? glyph('random') : ' ');
    return `${glyph(transport)} ${glyph('track')}${twoDigits(track)}  ${time}  ${symbols}`;
  }
}
