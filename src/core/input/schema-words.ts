import type { ErrorObject } from 'ajv';
import { show } from '../errors';
import type { Schema } from '../model/schema';

/** One of ajv's errors as a sentence about `subject`. */
export function explainError(error: ErrorObject | undefined, subject: string): string {
  const schema = (error?.parentSchema ?? {}) as Schema;
  const path = error?.instancePath.slice(1).replaceAll('/', '.');
  const what = path ? `${subject}: "${path}"` : subject;
  const { missingProperty, additionalProperty } = (error?.params ?? {}) as Record<string, string | undefined>;
  if (missingProperty) {
    return `${what} needs "${missingProperty}": ${explain(schema.properties?.[missingProperty] ?? {})}.`;
  }
  if (additionalProperty) return `${what} has no field ${show(additionalProperty)}. It must be ${explain(schema)}.`;
  return `${what} must be ${explain(schema)}, not ${show(error?.data)}.`;
}

/** What a schema takes, in words that follow "it must be". */
export function explain(schema: Schema): string {
  if (schema.anyOf) return schema.anyOf.map(explain).join(', or ');
  if (schema.enum) return `one of ${schema.enum.join(', ')}`;
  switch (schema.type) {
    case 'number':
    case 'integer': {
      const steps = schema.multipleOf === undefined ? '' : ` in steps of ${schema.multipleOf}`;
      return `a ${schema.type === 'integer' ? 'whole ' : ''}number${range(schema.minimum, schema.maximum)}${steps}`;
    }
    case 'boolean':
      return 'true or false';
    case 'string':
      return explainText(schema);
    case 'object': {
      const names = Object.keys(schema.properties ?? {});
      const fields = names.map((name) => (schema.required?.includes(name) ? name : `${name}?`));
      return fields.length > 0 ? `an object { ${fields.join(', ')} }` : 'an object';
    }
    case 'array': {
      const count = range(schema.minItems, schema.maxItems);
      return `a list${count && ` with a length${count}`}, each ${explain(schema.items ?? {})}`;
    }
    default:
      return schema.type ?? 'any value';
  }
}

function explainText({ pattern, description, minLength, maxLength, examples }: Schema): string {
  const form = pattern && description ? description.replace(/\.$/, '') : 'text';
  const length = range(minLength, maxLength);
  return `${form}${length && ` (length${length})`}${examples?.length ? `, like ${show(examples[0])}` : ''}`;
}

function range(min: number | undefined, max: number | undefined): string {
  if (min !== undefined && max !== undefined) return ` from ${min} to ${max}`;
  if (min !== undefined) return ` of ${min} or more`;
  return max === undefined ? '' : ` up to ${max}`;
}
