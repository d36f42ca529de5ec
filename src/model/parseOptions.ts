/** Checks the options of a solve or a roadmap against their schema. */
import type { z } from 'zod';
import { InputError, quote, type Finding } from './finding.js';

/** An option that is null has its default. */
export function parseOptions<Options>(schema: z.ZodType<Options>, given: object): Options {
  const present = Object.entries(given).filter(([, value]) => value !== null);
  const parsed = schema.safeParse(Object.fromEntries(present));
  if (parsed.success) return parsed.data;
  throw new InputError(parsed.error.issues.flatMap(findingsOf));
}

function findingsOf(issue: z.core.$ZodIssue): Finding[] {
  const code = 'INVALID_OPTION';
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((name) => ({
      code,
      message: `There is no option ${quote(name)}.`,
      path: [name],
    }));
  }
  const path = issue.path.map(String);
  return [{ code, message: `Option ${path.join('.')}: ${issue.message}.`, path }];
}
