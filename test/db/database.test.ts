import { randomUUID } from 'node:crypto';
import { afterAll, describe, expect, test, vi } from 'vitest';
import type { Notice, Transaction } from '../../src/db/database.js';
import { Prisma } from '../../src/db/generated/client.js';
import { valueFault } from '../../src/model/inputs/fields.js';
import { KIND, SETTINGS } from '../../src/model/inputs/kinds.js';
import { openTestPlanner } from '../support/database.js';

const planner = await openTestPlanner();
const { db } = planner;
afterAll(() => planner.close());

function newNetwork(createdAt = new Date()) {
  const id = randomUUID();
  return { id, key: id, createdAt, sequence: 0, headHash: '', inputSequence: 0, inputHash: '' };
}

describe('transactions', () => {
  test('deliver notices on commit, and none after a rollback', async () => {
    const heard: Notice[] = [];
    const unsubscribe = db.subscribe((notice) => heard.push(notice));
    const undone = db.transaction(async (tx) => {
      await db.publish(tx, { topic: 'run', id: 'undone' });
      throw new Error('stop');
    });
    await expect(undone).rejects.toThrow('stop');
    await db.prisma.$executeRaw`NOTIFY morn, 'not a notice'`;
    await db.transaction((tx) => db.publish(tx, { topic: 'run', id: 'kept' }));
    await vi.waitFor(() => expect(heard).toEqual([{ topic: 'run', id: 'kept' }]), 10_000);
    unsubscribe();
  });

  test('report a commit that fails', async () => {
    const failing = db.transaction(async (tx) => {
      await tx.$executeRaw`CREATE TABLE late (n int UNIQUE DEFERRABLE INITIALLY DEFERRED)`;
      await tx.$executeRaw`INSERT INTO late VALUES (1), (1)`;
    });
    await expect(failing).rejects.toThrow(/unique/i);
    expect(await db.isReady()).toBe(true);
  });

  test('have the isolation level that they ask for, and pass it on to no other', async () => {
    const levelOf = (tx: Transaction) =>
      tx.$queryRaw`SELECT current_setting('transaction_isolation') AS level`;
    expect(await db.transaction(levelOf, { isolationLevel: 'RepeatableRead' })).toEqual([
      { level: 'repeatable read' },
    ]);
    expect(await db.transaction(levelOf)).toEqual([{ level: 'read committed' }]);
  });

  test('that overlap keep their own writes', async () => {
    const networks = Array.from({ length: 8 }, () => newNetwork());
    await Promise.allSettled(
      networks.map((data, at) =>
        db.transaction(async (tx) => {
          await tx.network.create({ data });
          if (at % 2) throw new Error('stop');
        }),
      ),
    );
    const stored = networks.map(({ id }) => db.prisma.network.count({ where: { id } }));
    expect(await Promise.all(stored)).toEqual([1, 0, 1, 0, 1, 0, 1, 0]);
  });
});

test('times and floats come back exactly', async () => {
  const network = newNetwork(new Date('2026-07-01T23:59:59.999Z'));
  await db.prisma.network.create({ data: network });
  const [{ seconds }] = await db.prisma.$queryRaw<{ seconds: number }[]>`
    SELECT extract(epoch FROM "createdAt")::float8 AS seconds FROM "Network" WHERE key = ${network.key}`;
  expect(seconds * 1000).toBe(network.createdAt.getTime());

  const values = [5e-324, 1e-7, 0.1 + 0.2, 1 / 3, 89174.96, 999_999_999_999.9999];
  const common = { networkId: network.id, attributes: {}, version: 1, neededMbps: 0 };
  await db.prisma.excessCurvePoint.createMany({
    data: values.map((soldMbps, at) => ({ ...common, key: String(at), soldMbps })),
  });
  const points = await db.prisma.excessCurvePoint.findMany({ orderBy: { key: 'asc' } });
  expect(points.map((point) => point.soldMbps)).toEqual(values);
});

describe('the schema', () => {
  const kinds = [SETTINGS, ...Object.values(KIND)];

  /** Whether a table's checks let a row with these columns pass. The other columns are null. */
  async function passesChecks(table: string, row: object) {
    const checks = await db.prisma.$queryRaw<{ condition: string }[]>`
      SELECT pg_get_expr(conbin, conrelid) AS condition FROM pg_constraint
      WHERE contype = 'c' AND conrelid = quote_ident(${table})::regclass`;
    const all = ['true', ...checks.map(({ condition }) => condition)].join(' AND ');
    const [{ passes }] = await db.prisma.$queryRawUnsafe<{ passes: boolean }[]>(
      `SELECT (${all}) IS NOT FALSE AS passes
       FROM json_populate_record(NULL::"${table}", $1::text::json)`,
      JSON.stringify(row),
    );
    return passes;
  }

  test('allows just the numbers that the model does', async () => {
    const partners = { latitude: 'longitude', longitude: 'latitude', x: 'y', y: 'x' };
    for (const { typeName, fields } of kinds) {
      for (const [name, field] of Object.entries(fields)) {
        if (field.type !== 'number') continue;
        const { min, max } = field;
        // The type of a whole number's column refuses all else.
        const [step, others] = field.whole ? [1, []] : [0.001, [NaN, Infinity]];
        for (const value of [min - step, min, min + step, max, max + step, ...others]) {
          const row = { [name]: String(value), [partners[name]]: 0 };
          expect(await passesChecks(typeName, row), `${typeName}.${name} = ${value}`).toBe(
            valueFault(field, value) === undefined,
          );
        }
      }
    }
  });

  test.each([
    ['TransportLink', { a: 'x', b: 'x' }],
    ['PotentialEdge', { a: 'x', b: 'x' }],
    ['Traffic', { a: 'x', b: 'x' }],
    ['CutPair', { a: 'x', b: 'x' }],
    ['Station', { latitude: 1 }],
    ['Station', { y: 1 }],
    ['Station', { latitude: 1, longitude: 1, x: 1, y: 1 }],
    ['ExcessCurvePoint', { soldMbps: 0, neededMbps: 1 }],
  ])('refuses the %s %j', async (table, row) => {
    expect(await passesChecks(table, row)).toBe(false);
  });

  test('sorts keys, and the columns that refer to them, by their bytes', async () => {
    const references = kinds.flatMap(({ fields }) =>
      Object.keys(fields).filter((name) => fields[name].type === 'reference'),
    );
    const columns = await db.prisma.$queryRaw<{ name: string; collation: string }[]>`
      SELECT table_name || '.' || column_name AS name, collation_name::text AS collation
      FROM information_schema.columns
      WHERE table_schema = 'public' AND column_name = ANY(${['key', 'member', ...references]}::text[])`;
    expect(columns.map(({ name }) => name)).toContain('Revision.key');
    expect(columns.filter(({ collation }) => collation !== 'C')).toEqual([]);
  });

  const history = Object.values(Prisma.ModelName).filter((name) =>
    /^(Event|Revision|Snapshot|Roadmap.*|Design.*)$/.test(name),
  );
  test.each(history)('refuses to change %s', async (table) => {
    const [column] = Object.keys(Prisma[`${table}ScalarFieldEnum`]);
    const changes = {
      UPDATE: `UPDATE "${table}" SET "${column}" = "${column}"`,
      DELETE: `DELETE FROM "${table}"`,
      TRUNCATE: `TRUNCATE "${table}" CASCADE`,
    };
    for (const [verb, statement] of Object.entries(changes)) {
      await expect(db.prisma.$executeRawUnsafe(statement)).rejects.toThrow(
        `${table} is append-only: ${verb} is refused`,
      );
    }
  });
});
