import { useContext, useState, type ReactNode } from 'react';
import { credentialHeaders } from '../client/connect.js';
import { Problems } from '../ui/states.js';
import { SessionContext } from './session.js';

/** A plain link cannot carry the credential, so this fetches the file and then saves it. */
export function DownloadButton({ url, children }: { url: string; children: ReactNode }): ReactNode {
  const { key } = useContext(SessionContext);
  const [{ busy, problems }, setState] = useState({ busy: false, problems: [] as string[] });
  const start = (): void => {
    setState({ busy: true, problems: [] });
    save(url, key).then(
      () => setState({ busy: false, problems: [] }),
      ({ message }: Error) => setState({ busy: false, problems: [message] }),
    );
  };
  return (
    <>
      <button disabled={busy} onClick={start}>
        {children}
      </button>
      <Problems problems={problems} />
    </>
  );
}

async function save(url: string, key: string | null): Promise<void> {
  const response = await fetch(url, { headers: credentialHeaders(key) });
  if (!response.ok)
    throw new Error(`The download failed: ${response.status} ${response.statusText}.`);
  const link = document.createElement('a');
  link.href = URL.createObjectURL(await response.blob());
  link.download = new URL(response.url).pathname.split('/').at(-1)!;
  link.click();
  URL.revokeObjectURL(link.href);
}
