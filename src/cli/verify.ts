import type { Command } from 'commander';
import { decodeText } from '../formats/text/decodeText.js';
import type { AuditBundle } from '../model/audit/bundle.js';
import { periodNotice } from '../model/audit/periodNotice.js';
import { replayNotice } from '../model/audit/replayNotice.js';
import { parsePublicKey } from '../model/audit/signingKeys.js';
import { verifyBundle, vouchedFor } from '../model/audit/verifyBundle.js';
import { inventedNotice } from '../model/design/inventedNotice.js';
import { describeRules } from '../model/design/networkFor.js';
import type { DesignReport } from '../model/design/report.js';
import { refuse } from '../model/finding.js';
import { inventedIn } from '../model/inputs/invented.js';
import type { Network } from '../model/inputs/types.js';
import { verifyDesign } from '../model/verify/verifyDesign.js';
import { namingFile, readDesign, readFiles, readJson } from './files.js';
import { numberFlag } from './flags/values.js';
import { addNetworkFlags, loadNetwork, type NetworkFlags } from './loadNetwork.js';
import { reject, rejectDesign } from './output/rejection.js';
import { counted, money, print } from './output/terminal.js';
import { replayBundle } from './replayBundle.js';

interface VerifyFlags extends NetworkFlags {
  readonly replay?: boolean;
  readonly expect?: string;
  readonly publicKey?: string;
  readonly threads?: number;
}

const SIGNATURE_NOTICES = {
  VERIFIED: 'The signature matches the public key, and vouches for the whole bundle.',
  NOT_CHECKED: "The signature was not checked. Give the server's key with --public-key.",
  NONE: 'The bundle is not signed, so no signature was checked.',
};

export function addVerifyCommand(program: Command): void {
  const command = program
    .command('verify')
    .description('check a design against its network, or an audit bundle')
    .usage('[options] <files...> <design.json>\n       morn verify [options] <bundle.json>')
    .argument('<files...>')
    .option('--expect <hash>', 'a hash that was kept elsewhere, which the bundle must match')
    .option('--public-key <file>', 'the Ed25519 key, as PEM, that must have signed the bundle')
    .option('--replay', "solve the bundle's inputs again, and compare")
    .addOption(numberFlag('--threads <count>', 'for the replay'));
  addNetworkFlags(command).action((paths: string[], flags: VerifyFlags) =>
    paths.length === 1 ? checkBundle(paths[0], flags) : checkDesign(paths, flags),
  );
}

async function checkDesign(paths: string[], flags: VerifyFlags): Promise<void> {
  if (flags.replay || flags.expect) refuse('USAGE', '--replay and --expect take an audit bundle.');
  if (flags.publicKey !== undefined) refuse('USAGE', '--public-key takes an audit bundle.');
  const document = await readDesign(paths.at(-1)!);
  const { original, network } = await loadNetwork(paths.slice(0, -1), flags, document);
  const verdict = verifyDesign(network, document);
  if (verdict.valid) return print(...validity(network, verdict.report));
  rejectDesign(original, document, verdict.violations);
}

async function checkBundle(path: string, flags: VerifyFlags): Promise<void> {
  const publicKey = flags.publicKey === undefined ? undefined : await readKey(flags.publicKey);
  const verdict = verifyBundle(await readJson(path), { publicKey });
  if (!verdict.valid) return reject(verdict.violations);
  const { bundle, network, report, signature, headHash } = verdict;
  const vouched = flags.expect === undefined ? undefined : vouchedFor(bundle, flags.expect);
  if (flags.expect !== undefined && !vouched) {
    const message =
      'The expected hash is not that of the bundle, its design, its inputs, or an event since the design.';
    return reject([{ message }]);
  }
  const replay = flags.replay ? await replayBundle(bundle, network, flags.threads) : undefined;
  if (replay?.differs) return reject([replay]);
  print(
    ...validity(network, report),
    `Asked for by ${bundle.run.actor} at ${bundle.run.at}, on network ${bundle.network.key}.`,
    ...periodNotice(bundle),
    ...replayNotice(bundle),
    ...bundle.approvals.map(describeDecision),
    `inputs  ${bundle.snapshot.hash}`,
    `design  ${bundle.design.hash}`,
    `head    ${headHash}`,
    `bundle  ${bundle.hash}`,
    SIGNATURE_NOTICES[signature],
    ...(vouched ? [`The expected hash matches, and vouches for ${vouched}.`] : []),
    ...(replay ? [replay.message] : []),
  );
}

async function readKey(path: string): Promise<string> {
  const [{ content }] = await readFiles([path]);
  const pem = decodeText(content);
  namingFile(path, () => parsePublicKey(pem));
  return pem;
}

function describeDecision({
  approval,
  actor,
  at,
  stale,
}: AuditBundle['approvals'][number]): string {
  const decided = `${approval} by ${actor} at ${at}.`;
  return stale ? `${decided} The design was stale then: its inputs had changed.` : decided;
}

/** Names the rules that are not the defaults: a document could have asked for weak ones. */
function validity(network: Network, { cost, scenarios }: DesignReport): string[] {
  const { settings } = network;
  const rules = describeRules(settings);
  return [
    `valid: it costs ${money(cost, settings)} and holds in ${counted(scenarios.length - 1, 'failure')}.`,
    ...(rules.length > 0 ? [`Checked under these rules: ${rules.join(', ')}.`] : []),
    ...inventedNotice(inventedIn(network)),
  ];
}
