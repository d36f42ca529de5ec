import { statementOf, type Adapter, type AdapterTransaction, type Queryable } from '../adapter.js';
import type { DiskGuard } from './diskGuard.js';
import { diskFullError } from './diskSpace.js';

const READ_ONLY_TRANSACTION = '25006';
const SET_READ_ONLY = statementOf('SET TRANSACTION READ ONLY');

/** While the disk is full, PostgreSQL itself tells writes from reads, and refuses the writes. */
export function readOnlyWhenFull(adapter: Adapter, disk: DiskGuard): Adapter {
  const startTransaction: Adapter['startTransaction'] = async (level) =>
    guardTransaction(await adapter.startTransaction(level), disk);

  async function alone<Result>(send: (to: Queryable) => Promise<Result>): Promise<Result> {
    if (!disk.check()) return send(adapter);
    const tx = await startTransaction();
    try {
      const result = await send(tx);
      // There may be room by now, and then the statement may have written.
      await tx.executeRaw(statementOf('COMMIT'));
      return result;
    } finally {
      await tx.rollback();
    }
  }

  return {
    provider: adapter.provider,
    adapterName: adapter.adapterName,
    queryRaw: (statement) => alone((to) => to.queryRaw(statement)),
    executeRaw: (statement) => alone((to) => to.executeRaw(statement)),
    executeScript: (script) => adapter.executeScript(script),
    startTransaction,
    dispose: () => adapter.dispose(),
  };
}

function guardTransaction(tx: AdapterTransaction, disk: DiskGuard): AdapterTransaction {
  async function guarded<Result>(send: () => Promise<Result>): Promise<Result> {
    if (!disk.isReading && disk.check()) {
      disk.isReading = true;
      // This fails only in a transaction that has failed, whose ROLLBACK must still be sent.
      await tx.executeRaw(SET_READ_ONLY).catch(() => {});
    }
    return send().catch((error: unknown) => {
      throw disk.isReading ? blameDisk(error) : error;
    });
  }

  function end(how: 'commit' | 'rollback'): Promise<void> {
    disk.isReading = false;
    return tx[how]();
  }

  return {
    provider: tx.provider,
    adapterName: tx.adapterName,
    options: tx.options,
    queryRaw: (statement) => guarded(() => tx.queryRaw(statement)),
    executeRaw: (statement) => guarded(() => tx.executeRaw(statement)),
    commit: () => end('commit'),
    rollback: () => end('rollback'),
  };
}

function blameDisk(error: unknown): unknown {
  const { cause } = error as { cause?: { originalCode?: string } };
  if (cause?.originalCode !== READ_ONLY_TRANSACTION) return error;
  return diskFullError();
}
