import { createHash } from 'node:crypto';

export const MOST_SEED = 2 ** 31 - 1;

/** Each call gives a number in [0, 1). */
export type Draw = () => number;

/** Streams with different names are independent, so more traffic leaves a seed's fibre as it was. */
export function drawsOf(seed: number, stream: string): Draw {
  let count = 0;
  return () =>
    createHash('sha256').update(`${seed} ${stream} ${count++}`).digest().readUInt32BE() / 2 ** 32;
}
