import { keyFault } from '../../model/inputs/keys.js';
import { networkIdsOf } from '../../planning/keys/networkIdsOf.js';
import { coverageCheck } from '../access/coverage.js';
import type { Context } from '../context.js';
import { certain, lookUp } from '../loaders/batch.js';
import { findNode } from '../resolvers/node.js';
import { Refusal } from '../server/refusal.js';
import { readRepresentation } from './representations.js';

/** Keeps a batch under PostgreSQL's limit on bind parameters. */
const MOST_REPRESENTATIONS = 10_000;

/**
 * Answers each representation in its place: with its object, null, or the refusal of it alone. A
 * gateway puts unrelated references in one request, so one must not fail the others.
 */
export async function findEntities(
  context: Context,
  representations: readonly unknown[],
): Promise<(object | Refusal | null)[]> {
  if (representations.length > MOST_REPRESENTATIONS) {
    throw new Refusal(
      'LIMIT_EXCEEDED',
      `There are ${representations.length} representations, and the limit is ` +
        `${MOST_REPRESENTATIONS}. Ask for smaller pages of whatever refers to them.`,
    );
  }
  const faultOf = coverageCheck(context.planner, context.caller);
  const networkByKey = lookUp(
    ({ key }: { key: string }) => key,
    (wanted) => findNetworks(context, wanted),
  );

  return Promise.all(
    representations.map(async (given, at) => {
      const where = `representations[${at}]`;
      const reference = readRepresentation(given, where);
      if (reference instanceof Refusal) return reference;
      const fault = await faultOf(reference);
      if (fault) return new Refusal('FORBIDDEN', `${where}: ${fault}`);
      const found = await ('id' in reference
        ? findNode(context, reference.id)
        : networkByKey({ key: reference.networkKey }));
      return found && { ...found, __typename: reference.type };
    }),
  );
}

async function findNetworks(
  { planner, load }: Context,
  wanted: readonly { key: string }[],
): Promise<{ key: string }[]> {
  const keys = wanted.map(({ key }) => key).filter((key) => !keyFault(key));
  const ids = await networkIdsOf(planner, keys);
  return Promise.all([...ids].map((id) => certain(load.network({ id }))));
}
