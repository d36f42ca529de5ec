import type { Command } from 'commander';
import type { Evaluation } from '../model/design/evaluation.js';
import { statingRules } from '../model/design/networkFor.js';
import { listSome } from '../model/finding.js';
import type { Network } from '../model/inputs/types.js';
import { readLinks } from './files.js';
import { listFlag } from './flags/values.js';
import { addNetworkFlags, loadNetwork, type NetworkFlags } from './loadNetwork.js';
import { amount, EXIT, money, percent, print, printJson, table } from './output/terminal.js';

interface EvaluateFlags extends NetworkFlags {
  readonly design?: string;
  readonly deadSpan?: string[];
  readonly deadStation?: string[];
  readonly json?: boolean;
}

export function addEvaluateCommand(program: Command): void {
  const command = program
    .command('evaluate')
    .description("route a design's links, or the existing ones, and report what fails")
    .argument('<files...>', 'the network')
    .option('--design <design.json>', 'the links to evaluate; only its "links" are needed')
    .addOption(listFlag('--dead-span <key>', 'evaluate only this failure'))
    .addOption(listFlag('--dead-station <key>', 'evaluate only this failure'))
    .option('--json', 'print the evaluation as JSON');
  addNetworkFlags(command).action(async (paths: string[], flags: EvaluateFlags) => {
    const { evaluateDesign } = await import('../solver/evaluate/evaluateDesign.js');
    const { original, network } = await loadNetwork(paths, flags);
    const design = flags.design ? await readLinks(flags.design) : undefined;
    const { deadSpan: deadSpans = [], deadStation: deadStations = [] } = flags;
    const isCustom = deadSpans.length + deadStations.length > 0;
    const failure = isCustom ? { deadSpans, deadStations } : undefined;
    const links = design?.links ?? network.existingLinks;
    const evaluation = evaluateDesign(network, links, failure, design?.accessLinks);
    const document = evaluation.document && statingRules(original, evaluation.document);
    if (flags.json) printJson({ ...evaluation, document });
    else print(...describe(network, evaluation));
    if (evaluation.verdict !== 'FITS') process.exitCode = EXIT.failure;
  });
}

function describe({ settings }: Network, evaluation: Evaluation): string[] {
  const { verdict, cost, links, violations, scenarios } = evaluation;
  const rows = links.map((link) => [
    link.potentialEdge,
    link.technology,
    amount(link.cost),
    percent(link.worstLoadMbps / link.capacityMbps, 0),
    link.worstScenario,
  ]);
  const failing = scenarios.filter((scenario) => scenario.verdict !== 'FITS');
  return [
    ...table(['link', 'technology', '>cost', '>peak', 'in'], rows),
    '',
    ...violations.map(({ message }) => message),
    ...failing.map(
      (it) =>
        `${it.key}: ${it.verdict}. ${it.reasons[0]?.message ?? `No path for traffic ${listSome(it.unrouted)}.`}`,
    ),
    `${verdict}: the links cost ${money(cost, settings)}, and fail in ${failing.length} of ${scenarios.length} scenarios.`,
  ];
}
