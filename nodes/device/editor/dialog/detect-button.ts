import { request } from '../../../../src/editor/api';
import { element, fillSelect, valueOf } from '../../../../src/editor/dom';
import { t } from '../../../../src/editor/text';
import type { DetectProgress, DetectResult } from '../../../../src/red/editor-api';
import { showResult } from './result';

const PROGRESS_MS = 400;

export type Found = DetectResult['found'][number];

export interface DetectTarget {
  /** Where to search, or what must be filled in first. */
  place(): SavedValues | string;
  nameOf(model: string): string;
  /** The model that the dialog has now. */
  model(): string;
  fillIn(found: Found): Promise<void>;
}

/** "Detect". While it runs, the same button cancels it. */
export class DetectButton {
  private readonly trigger = $('#hifi-detect');
  private readonly bar = $('#hifi-detect-progress');
  private running: AbortController | undefined;

  constructor(private readonly target: DetectTarget) {
    this.trigger.on('click', () => (this.running ? this.cancel() : void this.start()));
  }

  get isRunning(): boolean {
    return this.running !== undefined;
  }

  cancel(): void {
    this.running?.abort();
  }

  async start(): Promise<void> {
    const place = this.target.place();
    if (typeof place === 'string') return void showResult(place, 'warning');
    if (this.running) return;
    const { signal } = (this.running = new AbortController());
    const ticket = Math.random().toString(36).slice(2);
    const timer = window.setInterval(() => void this.showProgress(ticket, signal), PROGRESS_MS);
    this.showRunning(true);
    showResult(t('detect.starting'));
    const outcome = await request<DetectResult>('detect', { ...place, ticket }, signal).catch(
      (error: Error): DetectResult => ({ found: [], message: signal.aborted ? t('detect.cancelled') : error.message }),
    );
    window.clearInterval(timer);
    this.running = undefined;
    // The dialog has been closed, and another may be open by now.
    if (!this.trigger[0]?.isConnected) return;
    this.showRunning(false);
    await this.showOutcome(outcome);
  }

  private showRunning(isRunning: boolean): void {
    this.trigger.children('span').text(t(isRunning ? 'detect.cancel' : 'detect.button'));
    this.trigger.children('i').attr('class', `fa ${isRunning ? 'fa-spinner fa-spin' : 'fa-magic'}`);
    this.bar.prop('hidden', !isRunning).removeAttr('value');
  }

  private async showProgress(ticket: string, signal: AbortSignal): Promise<void> {
    const progress = await request<Partial<DetectProgress>>(`detect/${ticket}`).catch(() => undefined);
    if (!progress?.step || this.running?.signal !== signal) return;
    const { step, steps, listens, baudRate } = progress;
    this.bar.attr({ max: steps ?? step, value: step - 0.5 });
    showResult(t(listens ? 'detect.listening' : baudRate ? 'detect.atBaudRate' : 'detect.atPort', progress));
  }

  private async showOutcome({ found, message = '' }: DetectResult): Promise<void> {
    const [first] = found;
    if (!first) return void showResult(message, 'warning');
    const known = found.length === 1 ? first : found.find(({ model }) => model === this.target.model());
    if (known && found.length === 1) return this.accept(known);
    // The unit has not said which it is, and a guess could have another volume scale.
    await this.target.fillIn(known ?? { ...first, model: '', options: undefined });
    const list = element('select').attr('aria-label', t('detect.fitting'));
    const choices = found.map(({ model }) => ({ value: model, label: this.target.nameOf(model) }));
    fillSelect(
      list,
      [{ value: '', label: t('detect.choose', { count: found.length }) }, ...choices],
      known?.model ?? '',
    );
    list.on('change', () => {
      const chosen = found.find(({ model }) => model === valueOf(list));
      if (chosen) void this.accept(chosen);
    });
    showResult(t('detect.several', { said: first.said }), 'success').append(list);
  }

  private async accept(found: Found): Promise<void> {
    await this.target.fillIn(found);
    const where = t(found.baudRate ? 'detect.baudRate' : 'detect.port', { ...found });
    showResult(t('detect.found', { model: this.target.nameOf(found.model), where, said: found.said }), 'success');
  }
}
