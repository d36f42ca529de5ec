import type { Command } from 'commander';
import { addConnectionFlags, connect, networkIdOf, type ConnectionFlags } from './connect.js';
import { CloneNetworkDocument } from './generated/graphql.js';
import { print } from './output/terminal.js';

export function addCloneCommand(program: Command): void {
  const command = program
    .command('clone')
    .description('copy a stored network, or a snapshot, into a new network')
    .argument('<source>', "a network's key")
    .argument('<key>', "the new network's key")
    .option('--snapshot', "take the source as a snapshot's id");
  addConnectionFlags(command).action(
    (source: string, key: string, flags: ConnectionFlags & { snapshot?: boolean }) =>
      connect(flags, async (ask) => {
        const sourceId = flags.snapshot ? source : await networkIdOf(ask, source);
        await ask(CloneNetworkDocument, { input: { sourceId, key } });
        print(`Created ${key}.`);
      }),
  );
}
