/** Where a design sends traffic. An evaluation works out its own trace. */
import type { DesignDocument } from '../../model/design/document.js';
import type { Settings, Traffic } from '../../model/inputs/types.js';
import { listCarriedTraffic, traceStored } from '../../planning/designs/traceStored.js';
import type { Resolvers } from '../generated/types.js';
import { connection } from './connection.js';
import { recordedSettings } from './relations.js';

export const traceResolvers: Resolvers = {
  Design: {
    async trace(design, request, context) {
      const { load } = context;
      const [settings, traffic, links, tunnels, scenarios] = await Promise.all([
        recordedSettings(context, design.snapshot),
        load.recorded.traffic(design.snapshot),
        load.links(design),
        load.tunnels(design),
        load.scenarios(design),
      ]);
      const rules = settings.row as unknown as Settings;
      const hasStubs = rules.accessPolicy === 'DUAL_HOMED' && rules.routing === 'IGP';
      const parts = {
        settings: rules,
        accessHomes: hasStubs
          ? (JSON.parse(await load.documentText(design)) as DesignDocument).accessHomes
          : undefined,
        traffic: [...traffic.values()].map(({ row }) => row as unknown as Traffic),
        links: links.list,
        tunnels: tunnels.list,
        scenarios: scenarios.list,
      };
      return traceStored(context, parts, request);
    },
  },
  LinkTrace: {
    forward: ({ forward }, page) => connection(listCarriedTraffic(forward), page),
    reverse: ({ reverse }, page) => connection(listCarriedTraffic(reverse), page),
  },
};
