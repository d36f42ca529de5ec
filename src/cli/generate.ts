import type { Command } from 'commander';
import type { generateOperatorNetwork } from '../model/generate/operatorNetwork.js';
import { numberFlag } from './flags/values.js';
import { saveNetwork } from './saveNetwork.js';

type GenerateFlags = Parameters<typeof generateOperatorNetwork>[0] & { readonly output?: string };

export function addGenerateCommand(program: Command): void {
  program
    .command('generate')
    .description('invent a ring-and-mesh operator network of any size')
    .addOption(numberFlag('--stations <count>', 'stations').default(60))
    .addOption(numberFlag('--nodes <count>', 'edge nodes').default(20))
    .addOption(numberFlag('--demands <count>', 'traffic rows').default(80))
    .addOption(numberFlag('--nearest <count>', 'potential edges of each node').default(8))
    .addOption(numberFlag('--seed <number>', 'the same seed gives the same network').default(1))
    .option(
      '-o, --output <file>',
      '.json, .optmpls, .xlsx or .zip; JSON on standard output by default',
    )
    .action(async ({ output, ...size }: GenerateFlags) => {
      const generator = await import('../model/generate/operatorNetwork.js');
      await saveNetwork(generator.generateOperatorNetwork(size), output);
    });
}
