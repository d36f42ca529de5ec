import { useContext, type ReactNode } from 'react';
import { credentialHeaders } from '../client/connect.js';
import { SaveButton } from '../ui/saveButton.js';
import { SessionContext } from './session.js';

/** A plain link could not carry the credential. */
export function DownloadButton({ url, children }: { url: string; children: ReactNode }): ReactNode {
  const { key } = useContext(SessionContext);
  return <SaveButton load={() => download(url, key)}>{children}</SaveButton>;
}

async function download(url: string, key: string | null): Promise<File> {
  const response = await fetch(url, { headers: credentialHeaders(key) });
  if (!response.ok) throw new Error(`The download failed with status ${response.status}.`);
  return new File([await response.blob()], new URL(response.url).pathname.split('/').at(-1)!);
}
