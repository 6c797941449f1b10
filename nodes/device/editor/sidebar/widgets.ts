import type { Values } from '../../../../src/core/driver/state';
import { type Choice, element, fillSelect, valueOf } from '../../../../src/editor/dom';
import type { LiveDevice, LiveZone } from '../../../../src/red/editor-api';

/** What a part of the remote shows: its zone, and what is known of it. */
export interface ZoneView {
  device: LiveDevice;
  zone: LiveZone;
  values: Values;
}

/** Sends a command to the remote's zone. It resolves when the command has ended, and shows any error itself. */
export type Send = (control: string, value: unknown, more?: object) => Promise<void>;

/** A part of the remote. It is updated in place, so that the keyboard's focus stays where it is. */
export interface RemotePart {
  root: JQuery;
  update(view: ZoneView): void;
}

/** Long enough for the sidebar to have fetched the result of a command. */
const SETTLE_MS = 700;

/**
 * Sends what the user sets in a control, one command at a time and only the latest value.
 * The control shows the user's value meanwhile, and then the reported one again, in case the unit did not follow.
 */
class Setter<T> {
  private waiting: { value: T } | undefined;
  private isSending = false;
  private settling: number | undefined;

  constructor(
    private readonly send: (value: T) => Promise<void>,
    private readonly settled: () => void,
  ) {}

  get isBusy(): boolean {
    return this.isSending || this.settling !== undefined;
  }

  async set(value: T): Promise<void> {
    this.waiting = { value };
    if (this.isSending) return;
    window.clearTimeout(this.settling);
    this.isSending = true;
    while (this.waiting) {
      const next = this.waiting.value;
      this.waiting = undefined;
      await this.send(next);
    }
    this.isSending = false;
    this.settling = window.setTimeout(() => {
      this.settling = undefined;
      this.settled();
    }, SETTLE_MS);
  }
}

/** A list that sends what is chosen. Its first entry is its title, shown while the value is not known. */
export class Picker {
  readonly root = element('select');
  private readonly setter: Setter<string>;
  private offered = '';
  private reported = '';

  constructor(
    private readonly title: string,
    send: (value: string) => Promise<void>,
  ) {
    this.setter = new Setter(send, () => this.root.val(this.reported));
    this.root.attr({ 'aria-label': title, title });
    this.root.on('change', () => valueOf(this.root) && void this.setter.set(valueOf(this.root)));
  }

  show(choices: readonly Choice[], reported: string): void {
    this.reported = choices.some(({ value }) => value === reported) ? reported : '';
    const key = JSON.stringify(choices);
    // Refilling a list would close it under the user's hand.
    if (key !== this.offered)
      fillSelect(this.root, [{ value: '', label: `${this.title}…` }, ...choices], this.reported);
    else if (!this.setter.isBusy && valueOf(this.root) !== this.reported) this.root.val(this.reported);
    this.offered = key;
  }
}

export interface SliderScale {
  min: number;
  max: number;
  step: number;
  /** The slider stops here, and marks the place. */
  ceiling?: number;
  /** Where the handle is while the value is not known. Default: `min`. */
  rest?: number;
  text(value: number): string;
}

/** A slider with its value beside it. */
export class Slider {
  readonly input = element('input').attr('type', 'range');
  readonly root = element('span', 'hifi-slider');
  readonly reading = element('span', 'hifi-reading').attr('aria-hidden', 'true');
  readonly mark = element('span', 'hifi-ceiling');
  private readonly setter: Setter<number>;
  private scale: SliderScale = { min: 0, max: 1, step: 1, text: String };
  private reported: number | undefined;

  constructor(label: string, send: (value: number) => Promise<void>) {
    this.setter = new Setter(send, () => this.move(this.reported));
    this.root.append(this.input.attr('aria-label', label), this.mark);
    this.input.on('input', () => {
      const value = Math.min(Number(this.input.val()), this.scale.ceiling ?? Infinity);
      this.move(value);
      void this.setter.set(value);
    });
    // One slip of a finger would be full volume.
    this.input.on('keydown', ({ key }) => key !== 'End');
  }

  show(scale: SliderScale, reported: unknown): void {
    const { min, max, step, ceiling = max } = (this.scale = scale);
    this.reported = typeof reported === 'number' ? reported : undefined;
    this.input.attr({ min, max, step });
    this.mark.toggle(ceiling < max).css('--hifi-at', String((ceiling - min) / (max - min)));
    if (!this.setter.isBusy) this.move(this.reported);
  }

  private move(value: number | undefined): void {
    const text = value === undefined ? '?' : this.scale.text(value);
    this.input.val(value ?? this.scale.rest ?? this.scale.min).attr('aria-valuetext', text);
    this.root.toggleClass('hifi-unknown', value === undefined);
    this.reading.text(text);
  }
}

/** Lights a button whose switch is on. */
export function showPressed(key: JQuery, value: unknown): void {
  key.attr('aria-pressed', typeof value === 'boolean' ? String(value) : null);
}

export const joined = (parts: unknown[], separator = ' · ') => parts.filter(Boolean).map(String).join(separator);
