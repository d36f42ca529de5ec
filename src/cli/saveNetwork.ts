import { WRITABLE_FORMATS } from '../formats/format.js';
import type { Network } from '../model/inputs/types.js';
import { deliver, formatOfPath } from './files.js';

/** In the format of the path's extension, or else as JSON. */
export async function saveNetwork(network: Network, path: string | undefined): Promise<void> {
  const { writeNetwork } = await import('../formats/writeNetwork.js');
  await deliver(await writeNetwork(network, formatOfPath(path, WRITABLE_FORMATS) ?? 'JSON'), path);
}
