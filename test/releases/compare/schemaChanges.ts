import {
  buildSchema,
  DangerousChangeType,
  findBreakingChanges,
  findDangerousChanges,
  isInputObjectType,
  type GraphQLSchema,
} from 'graphql';
import { missingFrom, readExported } from './builtPackage.js';

/** The GraphQL schema. A changed default counts as a break. */
export function schemaChanges(released: string, today: string): string[] {
  const [before, after] = [released, today].map((folder) =>
    buildSchema(readExported(folder, 'schema.graphql')),
  );
  const argumentDefaults = findDangerousChanges(before, after).filter(
    ({ type }) => type === DangerousChangeType.ARG_DEFAULT_VALUE_CHANGE,
  );
  return [
    ...[...findBreakingChanges(before, after), ...argumentDefaults].map((it) => it.description),
    ...missingFrom(inputDefaults(after), inputDefaults(before)).map(
      (it) => `No longer true: ${it}.`,
    ),
  ];
}

/** graphql-js compares the defaults of arguments only. In a patch, "no default" means "keep". */
function inputDefaults(schema: GraphQLSchema): string[] {
  return Object.values(schema.getTypeMap())
    .filter(isInputObjectType)
    .flatMap((type) =>
      Object.values(type.getFields()).map(
        ({ name, defaultValue }) =>
          `${type.name}.${name} defaults to ${JSON.stringify(defaultValue) ?? 'nothing'}`,
      ),
    );
}
