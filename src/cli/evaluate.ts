import type { Command } from 'commander';
import { statingRules } from '../model/design/networkFor.js';
import { readLinks } from './files.js';
import { listFlag } from './flags/values.js';
import { addNetworkFlags, loadNetwork, type NetworkFlags } from './loadNetwork.js';
import { describeEvaluation } from './output/evaluationText.js';
import { EXIT, print, printJson } from './output/terminal.js';

interface EvaluateFlags extends NetworkFlags {
  readonly design?: string;
  readonly deadSpan?: string[];
  readonly deadStation?: string[];
  readonly deadNode?: string[];
  readonly all?: boolean;
  readonly json?: boolean;
}

export function addEvaluateCommand(program: Command): void {
  const command = program
    .command('evaluate')
    .description("route a design's links, or the existing ones, and rank what fails")
    .argument('<files...>', 'the network')
    .option('--design <design.json>', 'the links to evaluate; only its "links" are needed')
    .addOption(listFlag('--dead-span <key>', 'evaluate only this failure'))
    .addOption(listFlag('--dead-station <key>', 'evaluate only this failure'))
    .addOption(listFlag('--dead-node <key>', 'evaluate only this failure, of a router alone'))
    .option('--all', 'list every scenario that fails or loses traffic, not only the worst')
    .option('--json', 'print the evaluation as JSON');
  addNetworkFlags(command).action(async (paths: string[], flags: EvaluateFlags) => {
    const { evaluateDesign } = await import('../solver/evaluate/evaluateDesign.js');
    const { original, network } = await loadNetwork(paths, flags);
    const design = flags.design ? await readLinks(flags.design) : undefined;
    const {
      deadSpan: deadSpans = [],
      deadStation: deadStations = [],
      deadNode: deadNodes = [],
    } = flags;
    const isCustom = deadSpans.length + deadStations.length + deadNodes.length > 0;
    const failure = isCustom ? { deadSpans, deadStations, deadNodes } : undefined;
    const links = design?.links ?? network.existingLinks;
    const evaluation = evaluateDesign(network, links, failure, design?.accessLinks, {
      routing: design,
    });
    const document = evaluation.document && statingRules(original, evaluation.document);
    if (flags.json) printJson({ ...evaluation, document });
    else print(...describeEvaluation(network, evaluation, { showsAll: flags.all }));
    if (evaluation.verdict !== 'FITS') process.exitCode = EXIT.failure;
  });
}
