import type { ReactNode } from 'react';
import { fileName, SaveButton } from '../ui/saveButton.js';
import { useSession } from './session.js';

interface DownloadProps {
  readonly url: string;
  /** What the file is of, such as a network's key and a design. They start its name. */
  readonly about: readonly string[];
  readonly children: ReactNode;
}

/** A plain link could not carry the credential. */
export function DownloadButton({ url, about, children }: DownloadProps): ReactNode {
  const session = useSession();
  const load = async (): Promise<File> => {
    const response = await session.fetch(url);
    if (!response.ok) throw new Error(await refusalIn(response));
    const name = new URL(response.url).pathname.split('/').at(-1)!;
    return new File([await response.blob()], fileName(about, name));
  };
  return <SaveButton load={load}>{children}</SaveButton>;
}

async function refusalIn(response: Response): Promise<string> {
  const body = (await response.json().catch(() => null)) as { errors?: Error[] } | null;
  return body?.errors?.[0].message ?? `The download failed with status ${response.status}.`;
}
