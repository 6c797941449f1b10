import { button, type Choice, element, fillSelect, hintUnder, valueOf } from '../../../../src/editor/dom';
import { t } from '../../../../src/editor/text';

/**
 * A search button beside a text input, and a list of what it finds. Anything can still be typed.
 * Its texts are under `group` in the catalogue.
 */
export class SearchList {
  readonly button: JQuery;
  private readonly list: JQuery;
  private readonly hint;
  private isSearching = false;

  constructor(
    private readonly input: JQuery,
    private readonly group: 'ports' | 'hosts',
    private readonly find: () => Promise<Choice[]>,
    onChoice: (value: string) => void = () => undefined,
  ) {
    this.list = element('select', 'hifi-under')
      .attr('aria-label', t(`${group}.found`))
      .hide();
    this.list.appendTo(input.closest('.form-row')).on('change', () => {
      if (valueOf(this.list) === '') return;
      input.val(valueOf(this.list)).trigger('change').trigger('input');
      onChoice(valueOf(this.list));
    });
    this.hint = hintUnder(input);
    input.on('input', () => this.hint(''));
    this.button = button(t(`${group}.find`), () => void this.search(), 'search').insertAfter(input);
  }

  clear(): void {
    this.list.hide();
    this.hint('');
  }

  async search(): Promise<void> {
    if (this.isSearching) return;
    const { group, input, list } = this;
    this.isSearching = true;
    this.button.children('i').addClass('fa-spinner fa-spin');
    try {
      const choices = await this.find();
      const chosen = choices.some(({ value }) => value === valueOf(input)) ? valueOf(input) : '';
      fillSelect(list, [{ value: '', label: t(`${group}.choose`, { found: choices.length }) }, ...choices], chosen);
      list.toggle(choices.length > 0);
      this.hint(choices.length > 0 ? '' : t(`${group}.none`));
    } catch (error) {
      this.hint((error as Error).message, true);
    }
    this.button.children('i').removeClass('fa-spinner fa-spin');
    this.isSearching = false;
  }
}
