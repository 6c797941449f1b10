import { explain } from '../core/input/schema-words';
import { isRecord, parseBoolean, parseDecimal } from '../core/input/values';
import type { Schema } from '../core/model/schema';
import { type Choice, element, fillSelect, formRow, hintUnder, textInput, valueOf } from './dom';
import { asText, isVariable, t } from './text';

/** A schema, with better words for its choices than their ids. */
export type FormSchema = Schema & { choices?: Choice[]; isRequired?: boolean; properties?: Record<string, FormSchema> };

/** Fields that fit a schema: a list, a number with its range, or a field for each part. */
export function schemaForm(
  schema: FormSchema,
  label: string,
  initial: unknown,
  onChange: (value: unknown) => void,
): JQuery {
  if (schema.type !== 'object' || !schema.properties) return schemaField(schema, label, initial, onChange);
  // Parts that the schema does not know are kept.
  const parts = new Map(Object.entries(isRecord(initial) ? initial : {}));
  const rows = Object.entries<FormSchema>(schema.properties).map(([name, part]) => {
    const shown = schema.required?.includes(name) ? { ...part, isRequired: true } : part;
    return schemaField(shown, part.title ?? name, parts.get(name), (value) => {
      if (value === undefined) parts.delete(name);
      else parts.set(name, value);
      onChange(Object.fromEntries(parts));
    });
  });
  return element('div').append(rows);
}

/** One row. A blank field gives undefined. */
export function schemaField(
  schema: FormSchema,
  label: string,
  initial: unknown,
  onChange: (value: unknown) => void,
): JQuery {
  const choices = choicesOf(schema);
  const field: JQuery = choices ? element('select') : textInput();
  const row = formRow(label, field);
  const hint = hintUnder(field);
  const saved = asText(initial);
  const fallback = schema.default === undefined ? '' : asText(schema.default);
  if (choices) {
    const unlisted =
      saved === '' || choices.some(({ value }) => value === saved) ? [] : [{ value: saved, label: saved }];
    const usual = choices.find(({ value }) => value === fallback)?.label ?? fallback;
    fillSelect(
      field,
      [{ value: '', label: usual ? t('choice.usual', { value: usual }) : t('choice.notSet') }, ...choices, ...unlisted],
      saved,
    );
  } else field.val(saved).attr('placeholder', fallback || asText(schema.examples?.[0]));

  const check = () => {
    const text = valueOf(field);
    const isWrong = text !== '' && !isVariable(text) && !fits(schema, text);
    field.toggleClass('input-error', isWrong).attr('aria-invalid', String(isWrong));
    const form =
      choices || schema.type === 'string' || (schema.description && schema.maximum === undefined && !schema.anyOf)
        ? ''
        : t('value.takes', { form: explain(schema) });
    const usual = [schema.isRequired && t('value.required'), asSentence(schema.description), form];
    hint(isWrong ? t('value.mustBe', { form: explain(schema) }) : usual.filter(Boolean).join(' '), isWrong);
  };
  field.on(choices ? 'change' : 'input', () => {
    check();
    onChange(typed(schema, valueOf(field)));
  });
  check();
  return row;
}

/** Some descriptions are written to follow "it must be" in an error. Names such as dB and iPod keep their case. */
function asSentence(text = ''): string {
  return text.replace(/^[a-z](?![A-Z])/, (first) => first.toUpperCase()).replace(/[^.?!]$/, '$&.');
}

export function choicesOf(schema: FormSchema): Choice[] | undefined {
  if (schema.type === 'boolean') return ['true', 'false'].map((value) => ({ value, label: t(`choice.${value}`) }));
  return schema.choices ?? schema.enum?.map((value) => ({ value: String(value), label: String(value) }));
}

function typed(schema: FormSchema, text: string): unknown {
  if (text === '') return undefined;
  if (schema.type === 'boolean') return parseBoolean(text) ?? text;
  if (schema.type === 'number' || schema.type === 'integer') return parseDecimal(text) ?? text;
  return schema.enum?.find((value) => String(value) === text) ?? text;
}

/** A quick check while typing. The runtime has the last word. */
export function fits(schema: Schema, text: string): boolean {
  if (schema.anyOf) return schema.anyOf.some((form) => fits(form, text));
  if (schema.type === 'number' || schema.type === 'integer') {
    const number = parseDecimal(text) ?? NaN;
    const inRange = number >= (schema.minimum ?? -Infinity) && number <= (schema.maximum ?? Infinity);
    return inRange && (schema.type === 'number' || Number.isInteger(number));
  }
  if (schema.type !== 'string' || schema.enum) return true;
  return text.length <= (schema.maxLength ?? Infinity) && new RegExp(schema.pattern ?? '', 'u').test(text);
}
