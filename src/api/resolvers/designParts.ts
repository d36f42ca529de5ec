/** A design's routers, equipment, links, tunnels and scenarios. Their inputs come from its snapshot. */
import { tidyNumber } from '../../model/design/tidyNumber.js';
import type { Kind, RoutingRule } from '../../model/inputs/types.js';
import { NOMINAL_KEY } from '../../model/rules/failures.js';
import { sumOver } from '../../planning/designs/designCosts.js';
import { listCarried, type Route } from '../../planning/designs/designQueries.js';
import type { DesignRecord } from '../../planning/designs/findDesigns.js';
import type { Link, Scenario } from '../../planning/designs/readDesign.js';
import type { RecordedInput } from '../../planning/history/recordedInputs.js';
import { keyListing } from '../../planning/listing.js';
import type { Context } from '../context.js';
import type { Resolvers } from '../generated/types.js';
import { encodeId } from '../globalId.js';
import { connection } from './connection.js';
import type { LinkLoad } from './parents.js';
import { heldInput, recordedInputs, recordedSettings } from './relations.js';

interface Part {
  readonly design: DesignRecord;
}

type Resolver<Parent, Result> = (
  parent: Parent,
  args: unknown,
  context: Context,
) => Promise<Result>;

function partId(type: string): (part: Part & { readonly key: string }) => string {
  return ({ design, key }) => encodeId(type, design.networkId, design.id, key);
}

function input<Field extends string>(
  kind: Kind,
  field: Field,
): Resolver<Part & Record<Field, string>, RecordedInput> {
  return (part, _args, context) => heldInput(context, part.design.snapshot, kind, part[field]);
}

function inputs<Field extends string>(
  kind: Kind,
  field: Field,
): Resolver<Part & Record<Field, readonly string[]>, RecordedInput[]> {
  return (part, _args, context) => recordedInputs(context, part.design.snapshot, kind, part[field]);
}

/** What a link of this kind continues. Null for one of the other kind. */
function continued(linkKind: Link['kind'], kind: Kind): Resolver<Link, RecordedInput | null> {
  return async ({ design, kind: own, existingLink: key }, _args, context) =>
    key === null || own !== linkKind ? null : heldInput(context, design.snapshot, kind, key);
}

async function linksAt(
  { load }: Context,
  { design }: Part,
  positions: readonly number[],
): Promise<Link[]> {
  const { list } = await load.links(design);
  return positions.map((position) => list[position]);
}

async function scenarioOf(
  { load }: Context,
  { design }: Part,
  key: string,
): Promise<Scenario | undefined> {
  return (await load.scenarios(design)).byKey.get(key);
}

export async function routingOf(
  context: Context,
  { snapshot }: DesignRecord,
): Promise<RoutingRule> {
  return (await recordedSettings(context, snapshot)).row.routing as RoutingRule;
}

/** Under IGP routing the rows of tunnels only name what a scenario may lose. They have no paths. */
export async function hasTunnels(context: Context, design: DesignRecord): Promise<boolean> {
  return (await routingOf(context, design)) === 'TUNNELS';
}

/** By the tunnel's position. */
async function routesOf(context: Context, scenario: Scenario): Promise<Route[]> {
  return (await hasTunnels(context, scenario.design)) ? context.load.routes(scenario) : [];
}

function loadIn({ key, loadsMbps, deadLinks }: Scenario, link: Link): LinkLoad {
  const { position } = link;
  return {
    link,
    scenarioKey: key,
    loadMbps: loadsMbps[position],
    dead: deadLinks.includes(position),
  };
}

function directedLoad(direction: 'forwardMbps' | 'reverseMbps'): Resolver<LinkLoad, number> {
  return async ({ link, scenarioKey, loadMbps }, _args, context) => {
    const scenario = (await scenarioOf(context, link, scenarioKey))!;
    const mbps = scenario[direction][link.position];
    // The busier direction is `loadMbps` to the last digit, whether or not that was tidied.
    return mbps === scenario.loadsMbps[link.position] ? loadMbps : tidyNumber(mbps);
  };
}

export const designPartResolvers: Resolvers = {
  Router: {
    dataNode: input('dataNodes', 'dataNode'),
    async station({ design: { snapshot }, dataNode }, _args, context) {
      const { row } = await heldInput(context, snapshot, 'dataNodes', dataNode);
      return heldInput(context, snapshot, 'stations', row.station as string);
    },
  },
  Equipment: {
    dataNode: input('dataNodes', 'dataNode'),
    station: input('stations', 'station'),
    ports: ({ design, ports }) => ports.map((it) => ({ ...it, design })),
    cards: ({ ports }) => sumOver(ports, 'cards'),
  },
  Ports: { technology: input('technologies', 'technology') },
  SpanUsage: { span: input('transportLinks', 'span') },
  Link: {
    id: partId('Link'),
    potentialEdge: ({ design, potentialEdge: key }, _args, context) =>
      key === null ? null : heldInput(context, design.snapshot, 'potentialEdges', key),
    existingLink: continued('BACKBONE', 'existingLinks'),
    existingAccessLink: continued('ACCESS', 'existingAccessLinks'),
    a: input('dataNodes', 'a'),
    b: input('dataNodes', 'b'),
    technology: input('technologies', 'technology'),
    path: inputs('transportLinks', 'path'),
    nominal: (link) => ({
      link,
      scenarioKey: NOMINAL_KEY,
      loadMbps: link.nominalLoadMbps,
      dead: false,
    }),
    worstCase: (link) => ({
      link,
      scenarioKey: link.worstScenario,
      loadMbps: link.worstLoadMbps,
      dead: false,
    }),
    async load(link, args, context) {
      const scenario = await scenarioOf(context, link, args.scenario);
      return scenario ? loadIn(scenario, link) : null;
    },
  },
  LinkLoad: {
    scenario: async ({ link, scenarioKey }, _args, context) =>
      (await scenarioOf(context, link, scenarioKey))!,
    forwardMbps: directedLoad('forwardMbps'),
    reverseMbps: directedLoad('reverseMbps'),
    utilization: ({ link, loadMbps }) => loadMbps / link.capacityMbps,
    async tunnels({ link, scenarioKey }, page, context) {
      const routes = await routesOf(context, (await scenarioOf(context, link, scenarioKey))!);
      return connection(listCarried(link, routes), page);
    },
  },
  Tunnel: {
    id: partId('Tunnel'),
    traffic: input('traffic', 'traffic'),
    a: input('dataNodes', 'a'),
    b: input('dataNodes', 'b'),
    links: (tunnel, _args, context) => linksAt(context, tunnel, tunnel.links),
    accessLinks: (tunnel, _args, context) => linksAt(context, tunnel, tunnel.accessLinks),
    lengthKm: async (tunnel, _args, context) =>
      sumOver(await linksAt(context, tunnel, tunnel.links), 'lengthKm'),
    async route(tunnel, args, context) {
      const scenario = await scenarioOf(context, tunnel, args.scenario);
      return (scenario && (await routesOf(context, scenario))[tunnel.position]) ?? null;
    },
  },
  Route: {
    a: ({ tunnel, a }, _args, context) =>
      heldInput(context, tunnel.design.snapshot, 'dataNodes', a),
    b: ({ tunnel, b }, _args, context) =>
      heldInput(context, tunnel.design.snapshot, 'dataNodes', b),
    accessLinks: ({ tunnel, accessLinks }, _args, context) => linksAt(context, tunnel, accessLinks),
    links: ({ tunnel, links }, _args, context) => linksAt(context, tunnel, links),
    lengthKm: async ({ tunnel, links }, _args, context) =>
      sumOver(await linksAt(context, tunnel, links), 'lengthKm'),
  },
  Scenario: {
    id: partId('Scenario'),
    deadSpans: inputs('transportLinks', 'deadSpans'),
    deadStations: inputs('stations', 'deadStations'),
    deadNodes: inputs('dataNodes', 'deadNodes'),
    deadLinks: (scenario, _args, context) => linksAt(context, scenario, scenario.deadLinks),
    reroutes: async (scenario, page, context) =>
      connection(
        keyListing((await routesOf(context, scenario)).filter(({ moved }) => moved)),
        page,
      ),
    async lost({ design, lostTunnels }, page, { load }) {
      const { list } = await load.tunnels(design);
      return connection(keyListing(lostTunnels.map((position) => list[position])), page);
    },
    loads: async (scenario, _args, { load }) =>
      (await load.links(scenario.design)).list.map((link) => loadIn(scenario, link)),
  },
};
