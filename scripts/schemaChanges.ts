import {
  buildSchema,
  DangerousChangeType,
  findBreakingChanges,
  findDangerousChanges,
  parse,
  print,
  stripIgnoredCharacters,
  visit,
} from 'graphql';

/** A schema without descriptions, one type a line. */
export function compactSchema(source: string): string {
  const bare = visit(parse(source), {
    StringValue: (_node, key) => (key === 'description' ? null : undefined),
  });
  return bare.definitions.map((type) => `${stripIgnoredCharacters(print(type))}\n`).join('');
}

/** The changes that can break a client of the baseline. A new default counts as one. */
export function breakingChanges(baseline: string, current: string): string[] {
  const [before, after] = [buildSchema(baseline), buildSchema(current)];
  const newDefaults = findDangerousChanges(before, after).filter(
    ({ type }) => type === DangerousChangeType.ARG_DEFAULT_VALUE_CHANGE,
  );
  return [...findBreakingChanges(before, after), ...newDefaults].map(
    ({ description }) => description,
  );
}
