import type { Planner } from '../planner.js';

/** For each task, the module that exports it. A thread loads only those that it needs. */
export type TaskTable = Readonly<Record<string, () => Promise<object>>>;

type Task = (planner: Planner, ...args: readonly unknown[]) => unknown;

export async function performTask(
  table: TaskTable,
  name: string,
  planner: Planner,
  args: readonly unknown[],
): Promise<unknown> {
  const exported = (await table[name]()) as Record<string, Task>;
  return exported[name](planner, ...args);
}
