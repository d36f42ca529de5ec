/** A private certificate authority, made with OpenSSL's command line. */
import { execFileSync } from 'node:child_process';

export const KEY_PASSWORD = 'open-sesame';

/**
 * Writes NAME.crt and NAME.key for `root`, an unrelated `stranger`, a `server` at 127.0.0.1, and the
 * role `certified`, which also gets certified.locked.key and certified.p12.
 */
export function writeCertificates(folder: string): void {
  const openssl = (command: string) =>
    execFileSync('openssl', command.split(' '), { cwd: folder, stdio: 'pipe' });
  const create = (name: string, options = '') =>
    openssl(
      'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -noenc -days 2 ' +
        `-subj /CN=${name} -keyout ${name}.key -out ${name}.crt${options}`,
    );
  const signed = ' -CA root.crt -CAkey root.key -addext basicConstraints=CA:FALSE';
  create('root');
  create('stranger');
  create('server', `${signed} -addext subjectAltName=IP:127.0.0.1`);
  create('certified', signed);
  const locked = `-passout pass:${KEY_PASSWORD}`;
  openssl(`pkey -in certified.key -aes256 ${locked} -out certified.locked.key`);
  openssl(`pkcs12 -export -in certified.crt -inkey certified.key ${locked} -out certified.p12`);
}
