/** Set once connected, so that no option and no default wins, and so that PgBouncer lets them through. */
import type { Session } from './connection.js';
import { refuseUrl, type DatabaseUrl } from './databaseUrl.js';

export type SessionSettings = DatabaseUrl['serverSettings'];

const UNDEFINED_OBJECT = '42704';

const FIXED = {
  // Prisma's adapters write and read times without an offset.
  TimeZone: 'UTC',
  // The drivers read no others.
  DateStyle: 'ISO',
  client_encoding: 'UTF8',
  bytea_output: 'hex',
  // Floats come back exactly.
  extra_float_digits: '1',
  // A writer reads after it takes its lock.
  default_transaction_isolation: 'read committed',
};

/** A limit of 0 is none. */
export function ownSettings(statementSeconds: number, idleSeconds: number): SessionSettings {
  return Object.entries({
    ...FIXED,
    statement_timeout: `${statementSeconds}s`,
    idle_in_transaction_session_timeout: `${idleSeconds}s`,
  });
}

export function isOwnSetting(name: string): boolean {
  return ownSettings(0, 0).some(([own]) => own.toLowerCase() === name.toLowerCase());
}

/** Of two values for one setting, the later wins. */
export async function applySettings(session: Session, settings: SessionSettings): Promise<void> {
  const calls = settings.map((_, at) => `set_config($${2 * at + 1}, $${2 * at + 2}, false)`);
  await session.query(`SELECT ${calls.join(', ')}`, settings.flat());
}

/** Applies the URL's settings one at a time, to name the one that the server refuses. */
export async function tryUrlSettings(session: Session, settings: SessionSettings): Promise<void> {
  for (const setting of settings) {
    await applySettings(session, [setting]).catch(({ code, message }: NodeJS.ErrnoException) =>
      refuseUrl(
        code === UNDEFINED_OBJECT
          ? `has the parameter ${setting[0]}, which neither morn nor the server knows`
          : `has the parameter ${setting[0]}, which the server refuses: ${message}`,
      ),
    );
  }
}
