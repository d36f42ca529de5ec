/** libpq's `sslmode` and certificate files, as options for Node's TLS. */
import { readFileSync } from 'node:fs';
import { createSecureContext, type ConnectionOptions } from 'node:tls';
import { refuseUrl, type ConnectionParameters } from './databaseUrl.js';

/** False is a connection without TLS. */
export type Tls = ConnectionOptions | false;

type SslMode = NonNullable<ConnectionParameters['sslmode']>;
type FileParameter = 'sslrootcert' | 'sslcert' | 'sslkey' | 'sslcrl' | 'sslidentity';

/** In the order in which to try them. */
export function tlsChoices(parameters: ConnectionParameters): Tls[] {
  const mode = modeOf(parameters);
  if (mode === 'disable') return [false];
  const tls = tlsOptions(parameters, mode);
  if (mode === 'allow') return [false, tls];
  return mode === 'prefer' ? [tls, false] : [tls];
}

function modeOf(parameters: ConnectionParameters): SslMode {
  const { sslmode, ssl, sslaccept, sslrootcert, sslcert, sslidentity, sslnegotiation } = parameters;
  if (sslrootcert === 'system') return 'verify-full';
  if (sslaccept === 'strict' && sslmode !== 'disable') return 'verify-full';
  if (sslmode) return sslmode;
  if (ssl === 'true' || ssl === '1') return 'verify-full';
  if (ssl === 'false' || ssl === '0') return 'disable';
  // libpq would prefer TLS here, and so go on without it when the named certificate does not fit.
  const asksForTls = sslrootcert ?? sslcert ?? sslidentity ?? sslnegotiation === 'direct';
  return ssl ?? (asksForTls ? 'require' : 'prefer');
}

function tlsOptions(parameters: ConnectionParameters, mode: SslMode): ConnectionOptions {
  const { sslrootcert, sslcert, sslkey, sslpassword, sslaccept } = parameters;
  const file = (name: FileParameter): Buffer | undefined => readNamedFile(parameters, name);
  if (sslkey && !sslcert) refuseUrl('has an sslkey, but no sslcert');
  // Prisma's `sslcert` is the root certificate, and has no key.
  const root = sslrootcert || sslkey ? 'sslrootcert' : 'sslcert';
  const files = {
    ca: sslrootcert === 'system' ? undefined : file(root),
    crl: file('sslcrl'),
    cert: sslkey && file('sslcert'),
    key: file('sslkey'),
    pfx: file('sslidentity'),
    passphrase: sslpassword,
  };
  if (files.ca && !files.ca.includes('-----BEGIN')) {
    refuseUrl(`has an ${root} that is not a certificate in PEM format`);
  }
  const acceptsAny = mode === 'no-verify' || sslaccept === 'accept_invalid_certs';
  const mustVerify = mode === 'verify-ca' || mode === 'verify-full';
  // Anyone can get a certificate from a public authority, so there only the name proves anything.
  const checksName = mode === 'verify-full' || !files.ca;
  try {
    return {
      secureContext: createSecureContext(files),
      rejectUnauthorized: mustVerify || (files.ca !== undefined && !acceptsAny),
      ...(checksName ? {} : { checkServerIdentity: () => undefined }),
    };
  } catch (error) {
    return refuseUrl(`names a certificate or key that cannot be used: ${(error as Error).message}`);
  }
}

function readNamedFile(parameters: ConnectionParameters, name: FileParameter): Buffer | undefined {
  const path = parameters[name];
  try {
    return path === undefined ? undefined : readFileSync(path);
  } catch (error) {
    // The value may be the key itself, and not its path.
    return refuseUrl(
      `has an ${name} whose file cannot be read (${(error as NodeJS.ErrnoException).code})`,
    );
  }
}
