import { type Choice, element, fillSelect, showRow, valueOf } from './dom';
import { t } from './text';

const OTHER = '\u0001other';

/**
 * Puts a list in front of a text input. The input stays the saved value and changes only when the user chooses,
 * so a value that is not in the list (a variable, another model's zone) is shown and kept.
 */
export class ChoiceField {
  readonly select = element('select');
  private choices: readonly Choice[] = [];
  private otherLabel: string | undefined;
  private isTyping = false;

  constructor(
    readonly input: JQuery,
    onChange: () => void = () => undefined,
  ) {
    const id = `${input.attr('id')}-list`;
    input
      .closest('.form-row')
      .children('label')
      .attr({ for: id, id: `${id}-label` });
    input.addClass('hifi-under').attr('aria-labelledby', `${id}-label`).before(this.select.attr('id', id));
    this.select.on('change', () => {
      this.isTyping = this.isOther;
      if (!this.isTyping) input.val(valueOf(this.select)).trigger('change');
      input.toggle(this.isTyping);
      onChange();
    });
    input.on('input', () => {
      this.isTyping = true;
      onChange();
    });
    this.offer([]);
  }

  get value(): string {
    return valueOf(this.input);
  }

  set value(value: string) {
    this.isTyping = false;
    this.input.val(value).trigger('change');
    this.offer(this.choices, this.otherLabel);
  }

  /** Whether the text input is shown. */
  get isOther(): boolean {
    return valueOf(this.select) === OTHER;
  }

  offer(choices: readonly Choice[], otherLabel = t('choice.other')): void {
    this.choices = choices;
    this.otherLabel = otherLabel;
    const isListed = !this.isTyping && choices.some(({ value }) => value === this.value);
    fillSelect(this.select, [...choices, { value: OTHER, label: otherLabel }], isListed ? this.value : OTHER);
    this.input.toggle(!isListed);
  }

  show(visible: boolean): void {
    showRow(this.input, visible);
  }
}
