import type { CodegenConfig } from '@graphql-codegen/cli';

/** Paths are from this folder. With morn installed, the schema is `node_modules/morn-planner/schema.graphql`. */
const config: CodegenConfig = {
  schema: '../../schema.graphql',
  documents: 'operations.graphql',
  importExtension: '.js',
  generates: {
    'generated/': {
      preset: 'client',
      config: { documentMode: 'string', useTypeImports: true, enumsAsTypes: true },
    },
  },
};

export default config;
