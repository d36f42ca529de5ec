import type { Command } from 'commander';
import type { BuildState, BuildStatus, LinkStatus } from '../model/design/buildStatus.js';
import { DESIGN_CHOICES, readChosenDesign } from './chooseDesign.js';
import { addConnectionFlags, connect, type ConnectionFlags } from './connect.js';
import { BuildStatusDocument } from './generated/graphql.js';
import { paragraphs, print, printJson, tableOf, type Column } from './output/terminal.js';

interface StatusFlags extends ConnectionFlags {
  readonly design?: string;
  readonly all?: boolean;
  readonly json?: boolean;
}

export function addStatusCommand(program: Command): void {
  const command = program
    .command('status')
    .description('list what of the plan of record is built, still to build, or built otherwise')
    .argument('<key>', "the network's key")
    .option('--design <which>', `${DESIGN_CHOICES}; plan-of-record by default`)
    .option('--all', 'also list the links that are built')
    .option('--json', 'print every link as JSON');
  addConnectionFlags(command).action((key: string, flags: StatusFlags) =>
    connect(flags, async (ask) => {
      const choice = flags.design ?? 'plan-of-record';
      const design = await readChosenDesign(ask, key, choice, (id) =>
        ask(BuildStatusDocument, { id }),
      );
      if (flags.json) printJson(design.buildStatus);
      else print(...describeStatus(design.buildStatus, !!flags.all));
    }),
  );
}

const COLUMNS: Column<LinkStatus>[] = [
  ['state', ({ state }) => inWords(state)],
  ['link', ({ kind, a, b }) => `${a} - ${b}${kind === 'ACCESS' ? ' (access)' : ''}`],
  ['key', (link) => link.existingLink ?? ''],
  ['designed', (link) => describeBuild(link.designed, link)],
  ['built', (link) => (link.planned ? 'only planned' : describeBuild(link.built, link))],
];

function describeStatus({ counts, links }: BuildStatus, showsAll: boolean): string[] {
  const shown = links.filter(({ state }) => showsAll || state !== 'BUILT');
  const sums = counts
    .filter(({ state, count }) => count > 0 || state === 'BUILT')
    .map(({ state, count }) => `${count} ${inWords(state)}`);
  return paragraphs(shown.length > 0 ? tableOf(COLUMNS, shown) : [], [
    `Links: ${sums.join(', ')}.`,
  ]);
}

function inWords(state: BuildState): string {
  return state.toLowerCase().replaceAll('_', ' ');
}

/** The path and the metric show only where they differ. */
function describeBuild(build: LinkStatus['built'], { differences }: LinkStatus): string {
  if (!build) return '';
  const path = differences.includes('PATH') ? ` on ${build.path.join(' ')}` : '';
  const metric = differences.includes('METRIC') ? `, metric ${build.metric}` : '';
  return `${build.members} x ${build.technology}${path}${metric}`;
}
