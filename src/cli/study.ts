import { setTimeout } from 'node:timers/promises';
import type { Command } from 'commander';
import { inventedMember, inventedNotice } from '../model/design/inventedNotice.js';
import { listSome, quote, type Finding } from '../model/finding.js';
import { groupBy } from '../model/groupBy.js';
import {
  addConnectionFlags,
  connect,
  networkIdOf,
  type Ask,
  type ConnectionFlags,
} from './connect.js';
import { readJson } from './files.js';
import {
  CancelStudyDocument,
  StartStudyDocument,
  StudyNotesDocument,
  StudyTableDocument,
  type StartStudyInput,
  type StudyNotesQuery,
  type StudyTableFragment,
} from './generated/graphql.js';
import { showStatus } from './output/progressLine.js';
import { amount, EXIT, percent, print, printJson, table, tellFindings } from './output/terminal.js';
import { untilInterrupted } from './untilInterrupted.js';

type Notes = Extract<StudyNotesQuery['node'], { __typename: 'Study' }>['cases'];

const POLL_MS = 500;

export function addStudyCommand(program: Command): void {
  const command = program
    .command('study')
    .description('solve every combination of some overrides, and print the table')
    .argument('<key>', "the network's key")
    .argument('<study.json>', "startStudy's input, without networkId")
    .option('--json', 'print the table as JSON');
  addConnectionFlags(command).action(
    async (key: string, path: string, flags: ConnectionFlags & { json?: boolean }) => {
      const request = (await readJson(path)) as Omit<StartStudyInput, 'networkId'>;
      const work = async (ask: Ask): Promise<void> => {
        const input = { ...request, networkId: await networkIdOf(ask, key) };
        const started = await ask(StartStudyDocument, { input });
        const study = await untilInterrupted((signal) => follow(ask, started.study!.id, signal));
        const notes = await ask(StudyNotesDocument, { id: study.id });
        const cases = notes?.__typename === 'Study' ? notes.cases : [];
        const invented = [...new Set(cases.flatMap(({ run }) => run.snapshot.invented))];
        tellFindings('warning', warningsOfCases(cases));
        if (flags.json) printJson({ ...study, ...inventedMember(invented) });
        else print(...tabulate(study), ...inventedNotice(invented));
        if (study.status !== 'SUCCEEDED') process.exitCode = EXIT.failure;
      };
      await connect(flags, work, { worker: true });
    },
  );
}

/** `interrupt` cancels the study, which keeps what it has found. */
async function follow(ask: Ask, id: string, interrupt: AbortSignal): Promise<StudyTableFragment> {
  for (;;) {
    if (interrupt.aborted) await ask(CancelStudyDocument, { id });
    const node = await ask(StudyTableDocument, { id });
    if (node?.__typename !== 'Study') throw new Error('The study is gone.');
    const { __typename, ...study } = node;
    if (study.finishedCount === study.cases.length) return study;
    showStatus(`${study.finishedCount} of ${study.cases.length} runs have ended`);
    await setTimeout(POLL_MS);
  }
}

/** Each warning once, with the cases that gave it unless all did. */
function warningsOfCases(cases: Notes): Pick<Finding, 'message'>[] {
  const given = cases.flatMap(({ labels, run }) =>
    run.warnings.map(({ message }) => ({ message, name: quote(labels.join(', ')) })),
  );
  return [...groupBy(given, ({ message }) => message)].map(([message, each]) => {
    const names = each.map(({ name }) => name);
    return { message: names.length < cases.length ? `In ${listSome(names)}: ${message}` : message };
  });
}

function tabulate({ axes, cases }: StudyTableFragment): string[] {
  const rows = cases.map(({ labels, outcome, cost, newCost, gap, run }) => [
    ...labels,
    outcome ?? run.status,
    ...[cost, newCost].map((value) => (value === null ? '' : amount(value))),
    gap === null ? '' : percent(gap),
  ]);
  return table([...axes.map(({ name }) => name), 'outcome', '>cost', '>new cost', '>gap'], rows);
}
