/** A value that conforms to a schema: its plainest, or with `extreme` the largest. */
export function sampleOf(schema, extreme = false) {
  if (!schema) return undefined;
  if (!extreme && schema.examples) return schema.examples[0];
  if (schema.anyOf) return sampleOf(schema.anyOf[0], extreme);
  if (schema.enum) return schema.enum.at(extreme ? -1 : 0);
  switch (schema.type) {
    case 'number':
    case 'integer':
      return (extreme ? schema.maximum : schema.minimum) ?? schema.examples?.[0] ?? schema.default ?? 1;
    case 'boolean':
      return true;
    case 'array':
      return (
        schema.examples?.[0] ?? Array.from({ length: schema.minItems ?? 1 }, () => sampleOf(schema.items, extreme))
      );
    case 'object': {
      const names = extreme ? Object.keys(schema.properties ?? {}) : (schema.required ?? []);
      return Object.fromEntries(names.map((name) => [name, sampleOf(schema.properties[name], extreme)]));
    }
    default:
      return schema.examples?.[0] ?? 'Test';
  }
}

/** Values that between them try every choice of a schema, and each number at its top. */
export function boldSamplesOf(schema) {
  if (!schema) return [undefined];
  if (schema.anyOf) return schema.anyOf.flatMap(boldSamplesOf);
  if (schema.enum) return [...schema.enum];
  if (schema.type !== 'object') return [sampleOf(schema), sampleOf(schema, true)];
  const plain = sampleOf(schema);
  const fields = Object.entries(schema.properties ?? {});
  return [
    sampleOf(schema, true),
    ...fields.flatMap(([name, field]) => boldSamplesOf(field).map((value) => ({ ...plain, [name]: value }))),
  ];
}
