import type { RunStatus } from '../generated/graphql.js';

export function isUnderWay(status: RunStatus): boolean {
  return status === 'QUEUED' || status === 'RUNNING';
}
