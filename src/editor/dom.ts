/** An element with plain text in it. Nothing in the editor is ever built from a string of markup. */
export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  className = '',
  text = '',
): JQuery<HTMLElementTagNameMap[K]> {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.textContent = text;
  return $(node) as JQuery<HTMLElementTagNameMap[K]>;
}

export function textInput(): JQuery<HTMLInputElement> {
  return element('input').attr({ type: 'text', autocomplete: 'off' });
}

export function valueOf(field: JQuery): string {
  return String(field.val() ?? '');
}

export interface Choice {
  value: string;
  label: string;
  group?: string;
}

export function fillSelect(select: JQuery, choices: readonly Choice[], selected: string): void {
  const groups = new Map<string, JQuery>();
  select.empty();
  for (const { value, label, group } of choices) {
    if (group !== undefined && !groups.has(group))
      groups.set(group, element('optgroup').attr('label', group).appendTo(select));
    element('option', '', label)
      .val(value)
      .appendTo(groups.get(group ?? '') ?? select);
  }
  select.val(selected);
}

/**
 * Moves the focus on to the empty field that a choice calls for, once `next` has it ready. Only after a choice by
 * pointer, as arrow keys choose each entry that they pass.
 */
export function focusAfterChoice(select: JQuery, next: () => JQuery | Promise<JQuery>): void {
  let byPointer = false;
  select.on('pointerdown keydown', ({ type }) => void (byPointer = type === 'pointerdown'));
  const moveOn = async () => {
    const field = (await next()).filter('input[type=text]:visible').first();
    if (byPointer && select.is(':focus') && valueOf(field) === '') field.trigger('focus');
  };
  select.on('change', () => void moveOn());
}

/** A line under a field. It takes no room while it is empty. */
export function hintUnder(field: JQuery): (text: string | undefined, isWarning?: boolean) => void {
  const hint = element('div', 'hifi-hint').attr('aria-live', 'polite').appendTo(field.closest('.form-row'));
  return (text, isWarning = false) => void hint.text(text ?? '').toggleClass('hifi-warning', isWarning);
}

let rows = 0;

/** A labelled row in the editor's own layout. */
export function formRow(label: string, field: JQuery): JQuery {
  const id = field.attr('id') ?? `hifi-field-${++rows}`;
  return element('div', 'form-row').append(element('label', '', label).attr('for', id), ' ', field.attr('id', id));
}

export function showRow(field: JQuery, visible: boolean): void {
  field.closest('.form-row').toggle(visible);
}

export function checkbox(label: string, checked: boolean, onChange: (checked: boolean) => void): JQuery {
  const box = element('input').attr('type', 'checkbox').prop('checked', checked);
  box.on('change', () => onChange(box.is(':checked')));
  return element('label', 'hifi-check').append(box, element('span', '', label));
}

/** With an icon, the label is for tooltips and screen readers. */
export function button(label: string, onClick: () => void, icon?: string): JQuery {
  const control = element('button', 'red-ui-button', icon ? '' : label)
    .attr('type', 'button')
    .on('click', onClick);
  return icon ? control.attr({ title: label, 'aria-label': label }).append(element('i', `fa fa-${icon}`)) : control;
}
