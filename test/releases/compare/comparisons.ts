import type { Comparison } from './builtPackage.js';
import { commandChanges } from './commandChanges.js';
import { defaultChanges } from './defaultChanges.js';
import { exportChanges } from './exportChanges.js';
import { fileChanges } from './fileChanges.js';
import { hashChanges } from './hashChanges.js';
import { networkSchemaChanges } from './networkSchemaChanges.js';
import { schemaChanges } from './schemaChanges.js';
import { settingChanges } from './settingChanges.js';
import { typeChanges } from './typeChanges.js';

export const COMPARISONS = {
  schema: schemaChanges,
  networkSchema: networkSchemaChanges,
  exports: exportChanges,
  types: typeChanges,
  commands: commandChanges,
  settings: settingChanges,
  defaults: defaultChanges,
  hashes: hashChanges,
  files: fileChanges,
} satisfies Record<string, Comparison>;
