import { availableParallelism, cpus } from 'node:os';

export function describeMachine(): string {
  return `${cpus()[0].model.trim()}, ${availableParallelism()} cores, Node ${process.version}`;
}
