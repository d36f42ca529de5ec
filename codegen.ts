/**
 * Types the resolvers and the command line's operations from schema.graphql. A mapper names what a
 * type's resolvers receive.
 */
import { readFileSync } from 'node:fs';
import type { CodegenConfig } from '@graphql-codegen/cli';
import { INPUT_KINDS } from './src/api/inputKinds.js';

const schema = readFileSync('schema.graphql', 'utf8');
const typesLike = (pattern: RegExp): string[] =>
  [...schema.matchAll(pattern)].map(([, name]) => name);

const inputTypes = typesLike(/^type (\w+) implements Node & LiveInput/gm);
const parents = {
  ...Object.fromEntries(inputTypes.map((name) => [name, 'LiveInput'])),
  ...Object.fromEntries(inputTypes.map((name) => [`Snapshot${name}`, 'RecordedInput'])),
  ...Object.fromEntries(typesLike(/^type (\w+Connection) /gm).map((name) => [name, 'Connection'])),
  ...Object.fromEntries(
    `Network NetworkVersion Snapshot Settings Revision Event InputChange Finding UserError File
     Validation Layout Integrity WritePayload Run Progress Design Router Link LinkLoad Tunnel Route
     Scenario TechnologyCost DesignComparison Decision Evaluation EvaluatedLink EvaluatedScenario
     Study StudyCase Caller Equipment Ports SpanUsage OrderList LinkItem SiteItem LinkTrace
     BuildStatus InputRow DesignPayload Roadmap RoadmapPeriod Webhook WebhookDelivery`
      .split(/\s+/)
      .map((name) => [name, name]),
  ),
};

export default {
  schema: 'schema.graphql',
  importExtension: '.js',
  generates: {
    'src/api/generated/types.ts': {
      plugins: ['typescript', 'typescript-resolvers'],
      config: {
        useTypeImports: true,
        enumsAsTypes: true,
        immutableTypes: true,
        contextType: '../context.js#Context',
        scalars: { JSON: { input: 'any', output: 'unknown' }, DateTime: 'Date' },
        enumValues: { InputKind: INPUT_KINDS },
        mapperTypeSuffix: 'Parent',
        mappers: Object.fromEntries(
          Object.entries(parents).map(([type, parent]) => [
            type,
            `../resolvers/parents.js#${parent}`,
          ]),
        ),
      },
    },
    'src/cli/generated/': {
      documents: 'src/cli/operations.graphql',
      preset: 'client',
      presetConfig: { fragmentMasking: false },
      config: {
        documentMode: 'string',
        useTypeImports: true,
        enumsAsTypes: true,
        immutableTypes: true,
        scalars: { JSON: 'unknown' },
      },
    },
  },
} satisfies CodegenConfig;
