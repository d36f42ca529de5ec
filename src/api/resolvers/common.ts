/** Scalars, and the small types that every area uses. */
import { GraphQLError, valueFromASTUntyped, type GraphQLScalarType, type ValueNode } from 'graphql';
import { z } from 'zod';
import type { ExportedFile } from '../../formats/exportedFile.js';
import type { Resolvers } from '../generated/types.js';
import { INPUT_KINDS } from '../inputKinds.js';

const instant = z.iso.datetime({ offset: true });

function parseInstant(value: unknown): Date {
  const date = instant.safeParse(value).success ? new Date(value as string) : undefined;
  if (date && date.getUTCFullYear() >= 1 && date.getUTCFullYear() <= 9999) return date;
  throw new GraphQLError('A DateTime looks like "2026-03-01T12:00:00Z".');
}

function isText({ mediaType }: ExportedFile): boolean {
  return /^text\/|json/.test(mediaType);
}

export const commonResolvers: Resolvers = {
  // A plain object keeps the description from schema.graphql. JSON needs no resolver at all.
  DateTime: {
    serialize: (date: unknown) => (date as Date).toISOString(),
    parseValue: parseInstant,
    parseLiteral: (literal: ValueNode) => parseInstant(valueFromASTUntyped(literal)),
  } as GraphQLScalarType,
  InputKind: INPUT_KINDS as Resolvers['InputKind'],
  Finding: { inputs: ({ inputs }) => inputs ?? [] },
  UserError: {
    inputs: ({ inputs }) => inputs ?? [],
    path: ({ path }) => path?.map(String) ?? null,
  },
  File: {
    encoding: (file) => (isText(file) ? 'TEXT' : 'BASE64'),
    content: (file) => Buffer.from(file.content).toString(isText(file) ? 'utf8' : 'base64'),
  },
};
