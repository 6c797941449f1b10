import { isRecord, parseDecimal } from '../core/input/values';
import { type Choice, fillSelect, focusAfterChoice, hintUnder, showRow, valueOf } from './dom';
import { type FormSchema, schemaForm } from './schema-form';
import { asText, t } from './text';

const [PAYLOAD, FORM, OTHER] = ['\u0001payload', '\u0001form', '\u0001other'];
const TYPES = ['msg', 'flow', 'global', 'str', 'num', 'bool', 'json', 'jsonata', 'env'];
const LITERALS = ['str', 'num', 'bool', 'json'];

export interface ValueForm {
  /** Its entry in the list. */
  title: string;
  schema: FormSchema;
  /** Its value when it is first chosen, if not an empty one. */
  initial?: unknown;
  /** Between the saved value and the form's, where they differ. `toForm` gives undefined for one that does not fit. */
  toForm?(saved: unknown): unknown;
  fromForm?(value: unknown): unknown;
}

export interface ValueOffer {
  choices?: Choice[];
  forms?: ValueForm[];
  /** What a value from the message must be. */
  hint?: string;
  /** What is wrong with a value that is set in the node, on this device. */
  check?(text: string): string | undefined;
}

const entryOf = (form: ValueForm) => `${FORM} ${form.title}`;

/** `value` and `valueType` as one list: the payload, the device's own choices, forms, or Node-RED's typed input. */
export class ValueField {
  private readonly select = $('#hifi-value-list');
  private readonly typed = $('#hifi-value-typed');
  private readonly formArea = $('#hifi-value-form');
  private saved: { value: unknown; valueType: string };
  private readonly hint = hintUnder(this.select);
  private touched = false;
  private isTyping = false;
  private isLoading = false;
  private offered: ValueOffer = {};

  constructor(node: EditorNode) {
    const valueType = asText(node.valueType) || 'msg';
    this.saved = { value: valueType === 'msg' ? asText(node.value) || 'payload' : node.value, valueType };
    this.typed.typedInput({ types: TYPES, default: 'msg' }).on('change', () => {
      if (!this.isLoading && valueOf(this.select) === OTHER)
        this.set(this.typed.typedInput('value'), this.typed.typedInput('type'));
    });
    this.typed.parent().find('input').attr('aria-label', t('label.value'));
    this.select.on('change', () => this.choose(valueOf(this.select)));
    focusAfterChoice(this.select, () => this.formArea.find('input, select').first());
    this.offer({});
  }

  offer(offer: ValueOffer): void {
    this.offered = offer;
    const { choices = [], forms = [] } = offer;
    const list = [
      { value: PAYLOAD, label: t('value.payload') },
      ...forms.map((form) => ({ value: entryOf(form), label: form.title })),
      ...choices,
      { value: OTHER, label: t('choice.other') },
    ];
    fillSelect(this.select, list, this.isTyping ? OTHER : this.entryOfSaved());
    this.showEntry();
  }

  show(visible: boolean): void {
    $('#hifi-value').toggle(visible);
  }

  /** Only what the user has changed is written, so that Done alone never alters a node. */
  saveTo(node: EditorNode): void {
    if (this.touched) Object.assign(node, this.saved);
  }

  /** Drops a value that was set for another command. One that comes from the message still fits. */
  dropLiteral(): void {
    if (!LITERALS.includes(this.saved.valueType)) return;
    this.isTyping = false;
    this.set('payload', 'msg');
  }

  private set(value: unknown, valueType: string): void {
    this.saved = { value, valueType };
    this.touched = true;
    this.showHint();
  }

  private showHint(): void {
    const { value, valueType } = this.saved;
    const problem = valueType === 'str' ? this.offered.check?.(asText(value)) : undefined;
    const isFree = [PAYLOAD, OTHER].includes(valueOf(this.select));
    this.hint(problem ?? (isFree ? this.offered.hint : ''), problem !== undefined);
  }

  private choose(entry: string): void {
    const form = this.formOf(entry);
    this.isTyping = entry === OTHER;
    if (entry === PAYLOAD) this.set('payload', 'msg');
    else if (form) this.setFromForm(form, form.initial ?? (form.schema.type === 'object' ? {} : undefined));
    else if (entry !== OTHER) this.set(entry, 'str');
    this.showEntry();
  }

  private formOf(entry: string): ValueForm | undefined {
    return this.offered.forms?.find((form) => entryOf(form) === entry);
  }

  private setFromForm(form: ValueForm, formValue: unknown): void {
    const value = form.fromForm ? form.fromForm(formValue) : formValue;
    const types: Record<string, string> = { number: 'num', boolean: 'bool', object: 'json' };
    this.set(asText(value), types[typeof value] ?? 'str');
  }

  private literal(): unknown {
    const { value, valueType } = this.saved;
    if (valueType === 'num') return parseDecimal(value) ?? value;
    if (valueType !== 'json' || typeof value !== 'string') return value;
    try {
      return JSON.parse(value);
    } catch {
      return value;
    }
  }

  private formValue(form: ValueForm): unknown {
    return form.toForm ? form.toForm(this.literal()) : this.literal();
  }

  private entryOfSaved(): string {
    const { value, valueType } = this.saved;
    const { choices = [], forms = [] } = this.offered;
    if (valueType === 'msg' && value === 'payload') return PAYLOAD;
    if (!LITERALS.includes(valueType)) return OTHER;
    const listed =
      choices.find((choice) => choice.value === asText(value)) ?? choices.find(({ label }) => label === value);
    if (listed) return listed.value;
    const form = forms.find((each) => each.schema.type !== 'object' || isRecord(this.formValue(each)));
    return form ? entryOf(form) : OTHER;
  }

  private showEntry(): void {
    const entry = valueOf(this.select);
    const form = this.formOf(entry);
    this.showHint();
    this.formArea.empty();
    if (form) {
      const label = form.schema.title ?? t('value.setTo');
      this.formArea.append(
        schemaForm(form.schema, label, this.formValue(form), (value) => this.setFromForm(form, value)),
      );
    }
    showRow(this.typed, entry === OTHER);
    if (entry !== OTHER) return;
    this.isLoading = true;
    const { value, valueType } = this.saved;
    this.typed.typedInput('type', TYPES.includes(valueType) ? valueType : 'str').typedInput('value', asText(value));
    this.isLoading = false;
  }
}
