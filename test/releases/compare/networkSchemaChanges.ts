import { missingFrom, readExported } from './builtPackage.js';

/** The JSON Schema of a network's file: its members, their choices, and which are required. */
export function networkSchemaChanges(released: string, today: string): string[] {
  const [before, after] = [released, today].map((folder) =>
    statementsOf(JSON.parse(readExported(folder, 'network.schema.json')), '#'),
  );
  const isRequirement = (statement: string) => statement.includes(' requires ');
  const isOfReleasedPart = (statement: string) =>
    before.includes(`${statement.split(' ')[0]} exists`);
  return [
    ...missingFrom(after, before)
      .filter((it) => !isRequirement(it))
      .map((it) => `No longer true: ${it}.`),
    ...missingFrom(before, after)
      .filter((it) => isRequirement(it) && isOfReleasedPart(it))
      .map((it) => `Now ${it}.`),
  ];
}

function statementsOf(schema: object, path: string): string[] {
  return Object.entries(schema).flatMap(([key, value]) => {
    if (key === 'required') return value.map((name: string) => `${path} requires ${name}`);
    if (['enum', 'const', 'type'].includes(key))
      return [value].flat().map((it) => `${path} allows ${it}`);
    if (typeof value !== 'object' || value === null) return [];
    return [`${path}/${key} exists`, ...statementsOf(value, `${path}/${key}`)];
  });
}
