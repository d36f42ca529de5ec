import { z } from 'zod';
import type { FieldPatch } from './inputs/patch.js';
import { parseOptions } from './parseOptions.js';
import { METHODS, SCHEMES, type SolveOptions } from './solving.js';

const DAY_SECONDS = 86_400;

const optionsSchema = z
  .strictObject({
    method: z.enum(METHODS).optional(),
    scheme: z.enum(SCHEMES).optional(),
    seed: z.int32().min(0).default(1),
    timeLimitSeconds: z.number().positive().max(DAY_SECONDS).default(10),
    workLimit: z.number().positive().nullable().default(null),
    threads: z.int().min(1).max(64).default(2),
    targetGap: z.number().min(0).max(1).default(0),
    designCount: z.int().min(1).max(10).default(1),
  })
  .refine(({ method, scheme }) => !scheme || !method || method === 'THESIS', {
    path: ['scheme'],
    error: 'only the THESIS method has schemes',
  });

/**
 * Fills in the defaults. A scheme alone selects the THESIS method.
 * @throws InputError with each bad option's name as its path.
 */
export function resolveOptions(given: FieldPatch<SolveOptions> = {}): SolveOptions {
  const parsed = parseOptions(optionsSchema, given);
  const { scheme } = parsed;
  const method = parsed.method ?? (scheme ? 'THESIS' : 'AUTO');
  return { ...parsed, method, scheme: method === 'THESIS' ? (scheme ?? 'VND') : null };
}
