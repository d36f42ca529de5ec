/** The package versions that shipped each solver version. Add every release. */
const RELEASES = new Map<string, readonly string[]>([
  ['1', ['0.1.0']],
  ['2', ['0.2.0']],
]);

/** A sentence about a run of a solver version that is not this program's. */
export function whereToReproduce(solverVersion: string): string {
  const releases = RELEASES.get(solverVersion);
  if (!releases)
    return `No earlier release of morn-planner is known to have solver ${solverVersion}.`;
  return `morn-planner ${releases.join(' or ')} would reproduce it, with \`morn verify --replay\` on the audit bundle.`;
}
