import { setTimeout as sleep } from 'node:timers/promises';
import type { Command } from 'commander';
import { apiAddress, bareToken, type Connection } from '../inventory/netbox/connection.js';
import type { Filters } from '../inventory/netbox/pullNetbox.js';
import { DETOUR_FACTOR } from '../model/estimateLength.js';
import { refuseIfAny } from '../model/finding.js';
import { field, valueFault } from '../model/inputs/fields.js';
import { keyFault } from '../model/inputs/keys.js';
import { addConnectionFlags, connect, type ConnectionFlags } from './connect.js';
import { choiceFlag, kebab, listFlag, numberFlag } from './flags/values.js';
import { tell } from './output/terminal.js';
import type { StoreOptions } from './storePull.js';

interface NetboxFlags extends ConnectionFlags, Filters, StoreOptions {
  readonly timeout: number;
  readonly retries: number;
}

const NUMBER_FLAGS = {
  detourFactor: field.number({ positive: true, max: 10 }),
  lengthKm: field.number({ max: 1e6 }),
  maxDeleteFraction: field.number({ max: 1 }),
  timeout: field.number({ positive: true, max: 300 }),
  retries: field.number({ max: 20 }),
};

export function addNetboxCommand(program: Command): void {
  const options = [
    listFlag('--tag <slug>', 'only circuits with every one of these tags'),
    listFlag('--type <slug>', 'only circuits of these types'),
    listFlag('--status <status>', 'only circuits in these states; active by default'),
    listFlag('--tenant <slug>', 'only circuits of these tenants'),
    choiceFlag('--sites <which>', 'by default all, or connected with a filter', [
      'ALL',
      'CONNECTED',
    ]),
    numberFlag(
      '--detour-factor <factor>',
      `fibre over straight distance; ${DETOUR_FACTOR} by default`,
    ),
    numberFlag('--length-km <km>', 'for circuits with no distance and no positions'),
    choiceFlag('--mode <mode>', 'mirror, the default, deletes what NetBox no longer has', [
      'MIRROR',
      'MERGE',
    ]),
    numberFlag(
      '--max-delete-fraction <fraction>',
      'the most that a mirror deletes; 0.5 by default',
    ),
    numberFlag('--timeout <seconds>', 'for each request').default(60),
    numberFlag('--retries <count>', 'of each request').default(4),
  ];
  const command = program
    .command('netbox')
    .description("pull NetBox's sites and circuits into a network, with the token in NETBOX_TOKEN")
    .argument('<key>', "the network's key; it is created if it is missing")
    .argument('<address>', "NetBox's address, such as https://netbox.example.com");
  for (const option of options) command.addOption(option);
  addConnectionFlags(command)
    .option('--source <name>', 'owns what is pulled; give each NetBox its own', 'netbox')
    .option('--dry-run', 'list the changes without making them')
    .action(pullInto);
}

async function pullInto(key: string, address: string, flags: NetboxFlags): Promise<void> {
  checkArguments(key, flags);
  const connection: Connection = {
    api: apiAddress(address),
    token: bareToken(process.env.NETBOX_TOKEN),
    timeoutSeconds: flags.timeout,
    retries: flags.retries,
    pause: (seconds, cause) => {
      tell(`warning: ${cause} Trying again in ${seconds} s.`);
      return sleep(seconds * 1000);
    },
  };
  const { pullNetbox } = await import('../inventory/netbox/pullNetbox.js');
  const { storePull } = await import('./storePull.js');
  // The database is opened only once everything has been read.
  const pull = await pullNetbox(connection, flags);
  await connect(flags, (ask) => storePull(ask, key, pull, flags));
}

/** Ahead of the pull, so that a refused sync cannot leave a new, empty network behind. */
function checkArguments(key: string, flags: NetboxFlags): void {
  const faults: [subject: string, fault: string | undefined | false][] = [
    ["The network's key", keyFault(key)],
    ['--source', keyFault(flags.source)],
    ['--retries', !Number.isInteger(flags.retries) && 'must be a whole number'],
  ];
  for (const [name, described] of Object.entries(NUMBER_FLAGS)) {
    const value = flags[name as keyof typeof NUMBER_FLAGS];
    faults.push([`--${kebab(name)}`, value !== undefined && valueFault(described, value)]);
  }
  // NetBox would ignore an empty filter, and send everything.
  const { tag = [], type = [], status = [], tenant = [] } = flags;
  const isBlank = [...tag, ...type, ...status, ...tenant].some((value) => value.trim() === '');
  faults.push(['A filter', isBlank && 'must not be empty']);
  refuseIfAny(
    faults.flatMap(([subject, fault]) =>
      fault ? [{ code: 'USAGE', message: `${subject} ${fault}.` }] : [],
    ),
  );
}
