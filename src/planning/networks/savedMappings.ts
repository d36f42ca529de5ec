/** Import mappings that are kept with a network, by name. They are no inputs, and have no history. */
import type { Reader } from '../../db/database.js';
import type * as Stored from '../../db/generated/client.js';
import type { ImportMapping } from '../../formats/importOptions.js';
import { checkMapping } from '../../formats/tables/checkMapping.js';
import { canonicalJson } from '../../model/canonical.js';
import { quote, refuse } from '../../model/finding.js';
import { keyFault } from '../../model/inputs/keys.js';
import { Ledger } from '../history/ledger.js';
import type { Planner } from '../planner.js';

type SavedMapping = Omit<Stored.SavedMapping, 'text'> & { readonly mapping: ImportMapping };

interface MappingAddress {
  readonly networkId: string;
  readonly name: string;
}

/** A network's mappings are listed without pages. */
const MOST_MAPPINGS = 100;
const LONGEST_MAPPING = 100_000;

function parsed({ text, ...row }: Stored.SavedMapping): SavedMapping {
  return { ...row, mapping: JSON.parse(text) as ImportMapping };
}

/** In order of name. */
export async function findMappings(reader: Reader, networkId: string): Promise<SavedMapping[]> {
  const rows = await reader.savedMapping.findMany({
    where: { networkId },
    orderBy: { name: 'asc' },
  });
  return rows.map(parsed);
}

/** `argument` is where the caller gave the name. A network that does not exist has no mappings. */
export async function requireMapping(
  reader: Reader,
  networkId: string | undefined,
  name: string,
  argument: string,
): Promise<SavedMapping> {
  const row =
    networkId &&
    !keyFault(name) &&
    (await reader.savedMapping.findUnique({ where: { networkId_name: { networkId, name } } }));
  if (row) return parsed(row);
  return refuse('NOT_FOUND', `The network has no saved mapping ${quote(name)}.`, [argument]);
}

/** A mapping that has passed every check that needs no database. */
type NewMapping = Pick<Stored.SavedMapping, 'name' | 'text' | 'savedBy'>;

/** `argument` is where the caller gave the name. */
export function newMapping(
  savedBy: string,
  name: string,
  mapping: unknown,
  argument: string,
): NewMapping {
  const fault = keyFault(name);
  if (fault) refuse('INVALID_KEY', `The mapping's name ${fault}.`, [argument]);
  checkMapping(mapping);
  const text = canonicalJson(mapping);
  if (text.length > LONGEST_MAPPING) {
    const message = `A saved mapping may have ${LONGEST_MAPPING} characters as JSON, not ${text.length}.`;
    refuse('LIMIT_EXCEEDED', message, ['mapping']);
  }
  return { name, text, savedBy };
}

/** Replaces any of the same name. */
export async function storeMapping(
  { tx, network: { id: networkId }, now }: Ledger,
  mapping: NewMapping,
): Promise<SavedMapping> {
  const { name } = mapping;
  const others = await tx.savedMapping.count({ where: { networkId, name: { not: name } } });
  if (others >= MOST_MAPPINGS) {
    refuse('LIMIT_EXCEEDED', `A network keeps up to ${MOST_MAPPINGS} mappings. Delete one first.`);
  }
  const row = { ...mapping, networkId, savedAt: now };
  const where = { networkId_name: { networkId, name } };
  return parsed(await tx.savedMapping.upsert({ where, create: row, update: row }));
}

export function saveMapping(
  { db }: Planner,
  actor: string,
  { networkId, name, mapping }: MappingAddress & { readonly mapping: unknown },
): Promise<SavedMapping> {
  const checked = newMapping(actor, name, mapping, 'name');
  return Ledger.open(db, networkId, (ledger) => {
    ledger.refuseIfArchived();
    return storeMapping(ledger, checked);
  });
}

export function deleteMapping(
  { db }: Planner,
  { networkId, name }: MappingAddress,
): Promise<SavedMapping> {
  return Ledger.open(db, networkId, async (ledger) => {
    ledger.refuseIfArchived();
    const deleted = await requireMapping(ledger.tx, networkId, name, 'name');
    await ledger.tx.savedMapping.deleteMany({ where: { networkId, name } });
    return deleted;
  });
}

export async function copyMappings({ tx, network }: Ledger, fromNetworkId: string): Promise<void> {
  const rows = await tx.savedMapping.findMany({ where: { networkId: fromNetworkId } });
  await tx.savedMapping.createMany({ data: rows.map((it) => ({ ...it, networkId: network.id })) });
}
