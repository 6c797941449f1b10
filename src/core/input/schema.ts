import { createRequire } from 'node:module';
import type { Ajv, ValidateFunction } from 'ajv';
import type { Schema } from '../model/schema';
import { rejectOversized } from './limits';
import { rejectBrokenJson, rejectOtherEncoding } from './payload';
import { explainError } from './schema-words';
import { decodeText, isBlank, isRecord, loose, parseBoolean, parseDecimal, unwrap } from './values';

let ajv: Ajv | undefined;
const validators = new WeakMap<Schema, ValidateFunction>();

/** ajv is loaded on first use, to keep it out of Node-RED's start. */
function validatorFor(schema: Schema): ValidateFunction {
  let validate = validators.get(schema);
  if (!validate) {
    const library = createRequire(__filename)('ajv') as { Ajv: typeof Ajv };
    ajv ??= new library.Ajv({
      verbose: true,
      meta: false,
      validateSchema: false,
      strict: false,
      multipleOfPrecision: 6,
    });
    validate = ajv.compile(schema);
    // ajv would keep every schema for ever.
    ajv.removeSchema(schema);
    validators.set(schema, validate);
  }
  return validate;
}

/**
 * Reads a value as people type it ("40", "on", "Dolby-EX") and checks it.
 * `fail` gets a sentence about `subject`, and makes the error to throw.
 */
export function conform(schema: Schema, input: unknown, subject: string, fail: (text: string) => Error): unknown {
  rejectOversized(subject, input, undefined, fail);
  if (Buffer.isBuffer(input)) rejectOtherEncoding(subject, input, fail);
  const value = coerce(schema, input);
  const validate = validatorFor(schema);
  if (validate(value)) return value;
  const takesObject = [schema, ...(schema.anyOf ?? [])].some(({ type }) => type === 'object');
  if (takesObject && typeof value === 'string') rejectBrokenJson(subject, value, fail);
  // An object or a list is best explained part by part, by the one form of its kind.
  const kind = Array.isArray(value) ? 'array' : isRecord(value) && 'object';
  const [form, another] = schema.anyOf?.filter(({ type }) => type === kind) ?? [];
  if (form && !another) return conform(form, value, subject, fail);
  // The last error is the outermost, which for anyOf names every form.
  throw fail(explainError(validate.errors?.at(-1), subject));
}

// ajv's own coercion is too willing for an amplifier: it reads null as 0, true as 1 and "0x50" as 80.
function coerce(schema: Schema, input: unknown): unknown {
  const value = Buffer.isBuffer(input) ? decodeText(input) : input;
  if (isBlank(value) && schema.default !== undefined) return coerceGiven(schema, structuredClone(schema.default));
  return coerceGiven(schema, value);
}

function coerceGiven(schema: Schema, value: unknown): unknown {
  if (schema.anyOf) return coerceAnyOf(schema.anyOf, value);
  if (schema.enum) return matchChoice(schema.enum, value) ?? value;
  switch (schema.type) {
    case 'integer':
      // "10,000" may be ten or ten thousand, so it is left to fail, and the error shows it as it was typed.
      return typeof value === 'string' && /[.,]\d{3}\s*$/.test(value) ? value : (parseDecimal(value) ?? value);
    case 'number':
      return parseDecimal(value) ?? value;
    case 'boolean':
      return parseBoolean(value) ?? value;
    case 'string':
      if (isDate(value)) return value.toJSON();
      return typeof value === 'number' ? String(value) : value;
    case 'object':
      return coerceFields(schema, unwrap(value));
    case 'array':
      return coerceItems(schema.items ?? {}, value);
    default:
      return value;
  }
}

function isDate(value: unknown): value is Date {
  // instanceof misses a Date made in a Function node's sandbox.
  return Object.prototype.toString.call(value) === '[object Date]';
}

function coerceAnyOf(forms: readonly Schema[], value: unknown): unknown {
  const structured = forms.filter((form) => form.type === 'object' && isRecord(unwrap(value)));
  for (const form of structured.length > 0 ? structured : forms) {
    const candidate = coerce(form, value);
    if (validatorFor(form)(candidate)) return candidate;
  }
  return structured.length > 0 ? unwrap(value) : value;
}

function matchChoice(choices: readonly (string | number)[], value: unknown): string | number | undefined {
  const number = parseDecimal(value);
  if (number !== undefined) return choices.find((choice) => parseDecimal(choice) === number);
  if (typeof value === 'boolean') return choices.find((choice) => choice === (value ? 'on' : 'off'));
  if (typeof value !== 'string' || choices.includes(value)) return undefined;
  const matches = choices.filter((choice) => loose(String(choice)) === loose(value));
  return matches.length === 1 ? matches[0] : undefined;
}

function coerceFields(schema: Schema, value: unknown): unknown {
  if (!isRecord(value)) return value;
  const fields = new Map(Object.entries(value));
  for (const [name, field] of Object.entries(schema.properties ?? {})) {
    const coerced = coerce(field, fields.get(name));
    if (coerced === undefined) fields.delete(name);
    else fields.set(name, coerced);
  }
  return Object.fromEntries(fields);
}

function coerceItems(item: Schema, value: unknown): unknown {
  let list = value;
  if (typeof value === 'string' && value.trimStart().startsWith('[')) {
    try {
      list = JSON.parse(value);
    } catch {
      return value;
    }
  }
  return Array.isArray(list) ? Array.from(list, (entry) => coerce(item, entry)) : value;
}
