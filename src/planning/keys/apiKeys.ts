/** API keys. Only a secret's hash is stored, and a revoked key's row stays. */
import { createHash, randomBytes, randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { quote, refuse, refuseIfAny, type Finding } from '../../model/finding.js';
import { keyFault } from '../../model/inputs/keys.js';
import type { Planner } from '../planner.js';
import { ROLES, rolesNamed, type Role } from './roles.js';

export interface ApiKey {
  readonly id: string;
  /** The actor in the audit trail. An old key and its replacement may share it. */
  readonly name: string;
  readonly roles: readonly Role[];
  /** Null for all networks. */
  readonly networkKeys: readonly string[] | null;
  readonly createdAt: Date;
  readonly revokedAt: Date | null;
}

interface KeyRequest {
  readonly name: string;
  readonly roles: readonly string[];
  /** Empty for all networks. They need not exist yet. */
  readonly networkKeys?: readonly string[];
}

type KeyRow = Omit<ApiKey, 'roles' | 'networkKeys'> & { roles: string[]; networkKeys: string[] };

const SECRET_PREFIX = 'morn_';
const SECRET_BYTES = 32;
const REMEMBER_MS = 200;

/** The secret cannot be read again. */
export async function createKey(
  { db }: Planner,
  request: KeyRequest,
): Promise<ApiKey & { secret: string }> {
  refuseIfAny(requestFaults(request));
  const secret = SECRET_PREFIX + randomBytes(SECRET_BYTES).toString('base64url');
  return { ...keyOf(await db.prisma.apiKey.create({ data: newRow(request, secret) })), secret };
}

/** Makes `secret` an admin's key, unless it is stored already: a revoked one stays revoked. */
export async function bootstrapKey({ db }: Planner, secret: string): Promise<void> {
  const data = newRow({ name: 'bootstrap', roles: ['ADMIN'] }, secret);
  // A start that has nothing to write also works on a full disk.
  if (await db.prisma.apiKey.count({ where: { secretHash: data.secretHash } })) return;
  await db.prisma.apiKey.createMany({ data, skipDuplicates: true });
}

export async function listKeys({ db }: Planner): Promise<ApiKey[]> {
  const rows = await db.prisma.apiKey.findMany({ orderBy: [{ createdAt: 'asc' }, { id: 'asc' }] });
  return rows.map(keyOf);
}

/** A name serves if only one key in use has it. Resolves once no process remembers the key. */
export async function revokeKey(planner: Planner, idOrName: string): Promise<ApiKey> {
  const matches = (await listKeys(planner)).filter(
    ({ id, name, revokedAt }) => id === idOrName || (name === idOrName && !revokedAt),
  );
  if (matches.length === 0) {
    refuse('NOT_FOUND', `No key in use has the id or name ${quote(idOrName)}.`);
  }
  if (matches.length > 1) {
    const ids = matches.map(({ id }) => id).join(', ');
    refuse('AMBIGUOUS', `Several keys are named ${quote(idOrName)}. Give one of the ids: ${ids}.`);
  }
  const [{ id, revokedAt }] = matches;
  const data = { revokedAt: revokedAt ?? new Date() };
  const revoked = await planner.db.prisma.apiKey.update({ where: { id }, data });
  await setTimeout(REMEMBER_MS);
  return keyOf(revoked);
}

/** Finds null for an unknown or revoked secret. A busy key costs one statement per REMEMBER_MS. */
export function keyFinder({ db }: Planner): (secret: string) => Promise<ApiKey | null> {
  const remembered = new Map<string, Promise<ApiKey | null>>();
  let clearedAt = 0;
  const find = async (secretHash: string): Promise<ApiKey | null> => {
    const row = await db.prisma.apiKey.findUnique({ where: { secretHash } });
    return row && !row.revokedAt ? keyOf(row) : null;
  };
  return (secret) => {
    if (performance.now() - clearedAt >= REMEMBER_MS) {
      remembered.clear();
      clearedAt = performance.now();
    }
    const hash = hashSecret(secret);
    if (!remembered.has(hash)) remembered.set(hash, find(hash));
    return remembered.get(hash)!;
  };
}

export async function hasEverHadKey({ db }: Planner): Promise<boolean> {
  return (await db.prisma.apiKey.findFirst({ select: { id: true } })) !== null;
}

/** Secrets are long and random, so a fast hash without a salt is enough. */
function hashSecret(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}

function newRow(request: KeyRequest, secret: string): KeyRow & { secretHash: string } {
  return {
    id: randomUUID(),
    name: request.name,
    secretHash: hashSecret(secret),
    roles: rolesNamed(request.roles),
    networkKeys: [...new Set(request.networkKeys)],
    createdAt: new Date(),
    revokedAt: null,
  };
}

function keyOf({ id, name, roles, networkKeys, createdAt, revokedAt }: KeyRow): ApiKey {
  return {
    id,
    name,
    roles: rolesNamed(roles),
    networkKeys: networkKeys.length > 0 ? networkKeys : null,
    createdAt,
    revokedAt,
  };
}

function requestFaults({ name, roles, networkKeys = [] }: KeyRequest): Finding[] {
  const choice = `Choose from ${ROLES.join(', ').toLowerCase()}.`;
  const textFaults = (subject: string, text: string): string[] => {
    const fault = keyFault(text);
    return fault ? [`${subject} ${quote(text)} ${fault}.`] : [];
  };
  return [
    ...textFaults('The name', name),
    ...(roles.length === 0 ? [`A key needs a role. ${choice}`] : []),
    ...roles
      .filter((role) => rolesNamed([role]).length === 0)
      .map((role) => `There is no role ${quote(role)}. ${choice}`),
    ...networkKeys.flatMap((key) => textFaults('The network key', key)),
  ].map((message) => ({ code: 'INVALID_VALUE', message }));
}
