import type { Field } from '../../model/inputs/fields.js';
import { LONGEST_KEY } from '../../model/inputs/keys.js';
import { KIND, KINDS, SETTINGS, type KindDescription } from '../../model/inputs/kinds.js';

export const JSON_HEADER = { format: 'morn-network', version: 1 } as const;

type Schema = Record<string, unknown>;

const KEY = { $ref: '#/$defs/Key' };

/** The content of network.schema.json. */
export function networkSchema(): Schema {
  const lists = KINDS.map((kind) => [
    kind,
    { type: 'array', items: { $ref: `#/$defs/${KIND[kind].typeName}` } },
  ]);
  const rows = KINDS.map((kind) => [KIND[kind].typeName, objectSchema(KIND[kind], { key: KEY })]);
  return {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    title: 'A morn network',
    description: 'Rows refer to each other by key. Null stands for the default.',
    type: 'object',
    additionalProperties: false,
    properties: {
      $schema: { type: 'string' },
      format: { const: JSON_HEADER.format },
      version: { const: JSON_HEADER.version },
      settings: objectSchema(SETTINGS, {}),
      ...Object.fromEntries(lists),
    },
    $defs: {
      Key: { type: 'string', minLength: 1, maxLength: LONGEST_KEY },
      ...Object.fromEntries(rows),
    },
  };
}

function objectSchema({ fields }: KindDescription, identity: Schema): Schema {
  const entries = Object.entries(fields);
  const required = entries.filter(([, field]) => field.fallback === undefined);
  const properties = entries.map(([name, field]): [string, Schema] => [
    name,
    field.fallback === undefined
      ? valueSchema(field)
      : { anyOf: [valueSchema(field), { type: 'null' }], default: field.fallback },
  ]);
  return {
    type: 'object',
    additionalProperties: false,
    required: [...Object.keys(identity), ...required.map(([name]) => name)],
    properties: { ...identity, ...Object.fromEntries(properties) },
  };
}

function valueSchema(field: Field): Schema {
  switch (field.type) {
    case 'text':
      return { type: 'string', maxLength: field.maxLength };
    case 'number': {
      const floor = field.positive ? { exclusiveMinimum: 0 } : { minimum: field.min };
      return { type: field.whole ? 'integer' : 'number', ...floor, maximum: field.max };
    }
    case 'flag':
      return { type: 'boolean' };
    case 'choice':
      return { enum: field.choices };
    case 'reference':
      return { ...KEY, description: `A key in ${field.target}.` };
    case 'references':
      return {
        type: 'array',
        items: KEY,
        uniqueItems: true,
        description: `Keys in ${field.target}.`,
      };
    case 'attributes':
      return { type: 'object', propertyNames: KEY, additionalProperties: { type: 'string' } };
  }
}
