/** Inputs of any kind as plain values, for tables and searches. */
import { INPUT_ROW_ORDER } from '../../planning/inputs/findInputRows.js';
import type { Resolvers } from '../generated/types.js';
import { certain } from '../loaders/batch.js';
import { connection, pageRequest } from './connection.js';
import { requireInputs } from './node.js';

export const inputRowResolvers: Resolvers = {
  Query: {
    async inputRows(_root, { inputsId, first, after, ...filter }, context) {
      const { size, from } = pageRequest(INPUT_ROW_ORDER, { first, after });
      const source = await requireInputs(context, inputsId, 'inputsId');
      const { rows, count } = await context.run('findInputRows', source, filter, from, size + 1);
      return connection(
        {
          order: INPUT_ROW_ORDER,
          positionOf: ({ position }) => position,
          fetch: () => Promise.resolve(rows),
          count: () => Promise.resolve(count),
        },
        { first, after },
      );
    },
  },
  InputRow: {
    values({ input }) {
      const { key, ...values } = input.row;
      return values;
    },
    revision: ({ input }, _args, { load }) =>
      'scope' in input ? input.revision : certain(load.liveRevision(input)),
    async current({ input, kind, key }, _args, { load }) {
      const { networkId } = 'scope' in input ? input.scope : input;
      const live = await load.live[kind]({ networkId, key });
      return live && load.liveRevision(live);
    },
  },
};
