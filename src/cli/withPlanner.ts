import type { Planner } from '../planning/planner.js';

/**
 * Opens the database that the environment names, for as long as `work` takes.
 * @param defaults For settings that the environment leaves out or empty.
 */
export async function withPlanner<T>(
  work: (planner: Planner) => Promise<T>,
  defaults: NodeJS.ProcessEnv = {},
): Promise<T> {
  const { readConfig } = await import('../planning/config.js');
  const unset = Object.entries(defaults).filter(([name]) => !process.env[name]?.trim());
  const config = readConfig({ ...process.env, ...Object.fromEntries(unset) });
  const { openPlanner } = await import('../planning/planner.js');
  const planner = await openPlanner(config);
  try {
    return await work(planner);
  } finally {
    await planner.close();
  }
}
