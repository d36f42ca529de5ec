import { compareRenamed } from '../../model/design/compareRenamed.js';
import type { CostBasis, Settings } from '../../model/inputs/types.js';
import { costByTechnology } from '../../planning/designs/designCosts.js';
import {
  linksWithWords,
  listLinks,
  listScenarios,
  spanUsage,
} from '../../planning/designs/designQueries.js';
import { isStale, type DesignRecord } from '../../planning/designs/findDesigns.js';
import { renamingsBetween } from '../../planning/designs/followRenames.js';
import type { Link } from '../../planning/designs/readDesign.js';
import type { DesignFileName } from '../../planning/downloads.js';
import { anyContains, keyListing } from '../../planning/listing.js';
import type { Context } from '../context.js';
import type { DesignFile, Resolvers } from '../generated/types.js';
import { encodeId, refOf } from '../globalId.js';
import { JsonText } from '../jsonText.js';
import { certain } from '../loaders/batch.js';
import { connection, pageSize } from './connection.js';
import { hasTunnels, routingOf } from './designParts.js';
import { findNode } from './node.js';
import { heldInput, networkOf, recordedInputs, recordedSettings } from './relations.js';

const FILE_NAMES: Record<DesignFile, DesignFileName> = {
  DOCUMENT: 'design.json',
  AUDIT_BUNDLE: 'bundle.json',
  SVG: 'map.svg',
  GEOJSON: 'design.geojson',
  XLSX: 'design.xlsx',
  CSV: 'design.zip',
  ORDER_LIST: 'order-list.csv',
  REPORT: 'report.html',
};

function designId({ networkId, id }: DesignRecord): string {
  return encodeId('Design', networkId, id);
}

async function designWithId(context: Context, id: string): Promise<DesignRecord | null> {
  return refOf('Design', id) && ((await findNode(context, id)) as DesignRecord | null);
}

async function unitOfCost(
  context: Context,
  { snapshot }: DesignRecord,
): Promise<Pick<Settings, 'currency' | 'costBasis'>> {
  const { row } = await recordedSettings(context, snapshot);
  return { currency: row.currency as string, costBasis: row.costBasis as CostBasis };
}

async function linksWith(
  { load }: Context,
  design: DesignRecord,
  words: string | null | undefined,
): Promise<readonly Link[]> {
  const { list } = await load.links(design);
  if (!words) return list;
  const [nodes, stations] = await Promise.all([
    load.recorded.dataNodes(design.snapshot),
    load.recorded.stations(design.snapshot),
  ]);
  return linksWithWords(
    list,
    words,
    (node) => stations.get(nodes.get(node)!.row.station as string)!.row,
  );
}

export const designResolvers: Resolvers = {
  Query: {
    async compareDesigns(_root, ids, context) {
      const [before, after] = await Promise.all(
        [ids.before, ids.after].map((id) => designWithId(context, id)),
      );
      if (!before || !after) return null;
      const [from, to] = await Promise.all(
        [before, after].map(async (design) => ({
          cost: design.cost,
          ...(await unitOfCost(context, design)),
          ...(await context.load.pricedParts(design)),
        })),
      );
      const { prisma } = context.planner.db;
      const renamings = await renamingsBetween(prisma, before.snapshot, after.snapshot);
      return { ...compareRenamed(from, to, renamings), before, after };
    },
  },
  Design: {
    id: designId,
    network: networkOf,
    run: ({ runId }, _args, { load }) => certain(load.run({ id: runId })),
    stale: async (design, args, context) =>
      isStale(design.snapshot, await networkOf(design, args, context)),
    currency: async (design, _args, context) => (await unitOfCost(context, design)).currency,
    costBasis: async (design, _args, context) => (await unitOfCost(context, design)).costBasis,
    routing: (design, _args, context) => routingOf(context, design),
    invented: ({ snapshot }, _args, { load }) => load.invented(snapshot),
    routers: (design, _args, { load }) => load.routers(design),
    equipment: async (design, _args, { load }) => (await load.pricedParts(design)).equipment,
    async links(design, { filter, orderBy, direction, ...page }, context) {
      const links = await linksWith(context, design, filter?.words);
      return connection(listLinks(links, filter ?? {}, orderBy, direction), page);
    },
    link: async (design, { key }, { load }) => (await load.links(design)).byKey.get(key) ?? null,
    retired: ({ snapshot, retired }, _args, context) =>
      recordedInputs(context, snapshot, 'existingLinks', retired),
    async retiredAccessLinks(design, _args, context) {
      const { retiredAccessLinks: keys } = await context.load.pricedParts(design);
      return recordedInputs(context, design.snapshot, 'existingAccessLinks', keys);
    },
    async tunnels(design, { search, node, ...page }, context) {
      const all = (await hasTunnels(context, design))
        ? (await context.load.tunnels(design)).list
        : [];
      const matching = all.filter(
        ({ key, a, b }) =>
          anyContains(search, key, a, b) && (node == null || [a, b].includes(node)),
      );
      return connection(keyListing(matching), page);
    },
    tunnel: async (design, { key }, context) =>
      (await hasTunnels(context, design))
        ? ((await context.load.tunnels(design)).byKey.get(key) ?? null)
        : null,
    scenarios: async (design, { filter, orderBy, direction, ...page }, { load }) =>
      connection(
        listScenarios((await load.scenarios(design)).list, filter ?? {}, orderBy, direction),
        page,
      ),
    scenario: async (design, { key }, { load }) =>
      (await load.scenarios(design)).byKey.get(key) ?? null,
    costByTechnology: async (design, _args, { load }) =>
      costByTechnology((await load.links(design)).list),
    billOfMaterials: async (design, _args, { load }) =>
      (await load.pricedParts(design)).billOfMaterials,
    orderList: async (design, _args, { load }) => (await load.pricedParts(design)).orderList,
    mostLoadedLinks: async (design, { first }, { load }) =>
      listLinks((await load.links(design)).list, {}, 'UTILIZATION', 'DESC').fetch(
        undefined,
        pageSize(first),
      ),
    worstScenarios: async (design, { first }, { load }) =>
      listScenarios((await load.scenarios(design)).list, {}, 'SEVERITY', 'DESC').fetch(
        undefined,
        pageSize(first),
      ),
    riders: async (design, { span }, { load }) =>
      (await load.links(design)).list.filter(({ path }) => path.includes(span)),
    spanUsage: async (design, _args, { load }) => spanUsage((await load.links(design)).list),
    document: async (design, _args, { load }) => new JsonText(await load.documentText(design)),
    svg: (design, { scenario }, { run }) => run('designMap', design, scenario),
    export: (design, { format, table }, { run }) =>
      run('exportDesign', design, format, table ?? undefined),
    downloadUrl: (design, { file }) => `/downloads/${designId(design)}/${FILE_NAMES[file]}`,
    auditBundle: async (design, _args, { run }) => new JsonText(await run('bundleText', design)),
  },
  LinkItem: { cost: ({ cost }) => cost ?? 0 },
  SiteItem: { cost: ({ cost }) => cost ?? 0 },
  TechnologyCost: {
    technology: ({ design, technology }, _args, context) =>
      heldInput(context, design.snapshot, 'technologies', technology),
  },
};
