import type { Command } from 'commander';
import { inventedMember } from '../model/design/inventedNotice.js';
import { orderList } from '../model/design/orderList.js';
import { refuse } from '../model/finding.js';
import { inventedIn } from '../model/inputs/invented.js';
import { verifyDesign } from '../model/verify/verifyDesign.js';
import { deliver, readDesign } from './files.js';
import { addNetworkFlags, loadNetwork, type NetworkFlags } from './loadNetwork.js';
import { describeOrder } from './output/orderText.js';
import { rejectDesign } from './output/rejection.js';
import { print, printJson } from './output/terminal.js';

interface OrderFlags extends NetworkFlags {
  readonly design: string;
  readonly json?: boolean;
  readonly output?: string;
}

export function addOrderCommand(program: Command): void {
  const command = program
    .command('order')
    .description('list what a design needs bought, by link and by site, and what it frees')
    .argument('<files...>', 'the network, with its existing links')
    .requiredOption('--design <design.json>', 'the design, which is verified first')
    .option('--json', 'print the list as JSON')
    .option('-o, --output <file>', 'also write the list as .csv or .xlsx');
  addNetworkFlags(command).action(listOrder);
}

async function listOrder(paths: string[], flags: OrderFlags): Promise<void> {
  const { output } = flags;
  if (output !== undefined && !/\.(?:csv|xlsx)$/i.test(output)) {
    refuse('USAGE', '--output takes a file that ends in .csv or .xlsx.');
  }
  const document = await readDesign(flags.design);
  const { original, network } = await loadNetwork(paths, flags, document);
  const verdict = verifyDesign(network, document);
  if (!verdict.valid) return rejectDesign(original, document, verdict.violations);
  if (output) {
    const { writeDesign } = await import('../formats/writeDesign.js');
    const format = /\.csv$/i.test(output) ? 'CSV' : 'XLSX';
    await deliver(
      await writeDesign(network, verdict.report, format, { table: 'ORDER_LIST' }),
      output,
    );
  }
  const list = orderList(network, verdict.report);
  if (flags.json) printJson({ ...list, ...inventedMember(inventedIn(network)) });
  else print(...describeOrder(network, list));
}
