/** The parts of stored designs. Each function reads for many designs in a fixed number of statements. */
import { Prisma } from '../../db/generated/client.js';
import type * as Stored from '../../db/generated/client.js';
import { selectRows } from '../../db/selectRows.js';
import type {
  DesignReport,
  LinkReport,
  ScenarioReport,
  TunnelReport,
} from '../../model/design/report.js';
import { uses } from '../../model/inputs/features.js';
import type { Network } from '../../model/inputs/types.js';
import { countEquipment } from '../../model/verify/countEquipment.js';
import { retiredLinks } from '../../model/verify/retiredLinks.js';
import type { Planner } from '../planner.js';
import type { StoredFailure } from './designRows.js';
import { readDocument, type DesignRecord } from './findDesigns.js';
import { fullColumns, impliedOfLink, impliedOfTunnel } from './impliedColumns.js';
import { unpackIntegers, unpackLoads } from './packing.js';

interface OfDesign {
  readonly design: DesignRecord;
  /** Its index in the design's list. */
  readonly position: number;
}

export type Router = Stored.DesignRouter & OfDesign;
export type Link = LinkReport & OfDesign;
export type Tunnel = TunnelReport & OfDesign;

export interface Scenario extends Omit<ScenarioReport, 'reroutes'>, OfDesign {
  /** The row that holds its re-routes. */
  readonly state: number;
  readonly lostMbps: number;
  readonly reroutedCount: number;
  readonly maxUtilization: number;
}

type Read<Part> = (planner: Planner, designs: readonly DesignRecord[]) => Promise<Part[][]>;

function ofDesigns(designs: readonly DesignRecord[]): {
  where: { designId: { in: string[] } };
  orderBy: { position: 'asc' };
} {
  return { where: { designId: { in: designs.map(({ id }) => id) } }, orderBy: { position: 'asc' } };
}

function byDesign<Row extends { readonly designId: string }>(
  designs: readonly DesignRecord[],
  rows: readonly Row[],
): (Row & { design: DesignRecord })[][] {
  const lists = new Map(designs.map(({ id }): [string, Row[]] => [id, []]));
  for (const row of rows) lists.get(row.designId)!.push(row);
  return designs.map((design) => lists.get(design.id)!.map((row) => ({ ...row, design })));
}

export const readRouters: Read<Router> = async ({ db }, designs) =>
  byDesign(designs, await db.prisma.designRouter.findMany(ofDesigns(designs)));

function isOfAny(designs: readonly DesignRecord[]): Prisma.Sql {
  return Prisma.sql`"designId" = ANY(${designs.map(({ id }) => id)}::uuid[])`;
}

export const readTunnels: Read<Tunnel> = async ({ db }, designs) => {
  const query = Prisma.sql`SELECT * FROM "DesignTunnel" WHERE ${isOfAny(designs)} ORDER BY position`;
  const tunnels = await selectRows(db.prisma, query, (row: Stored.DesignTunnel) => ({
    ...row,
    ...fullColumns(row, impliedOfTunnel(row)),
  }));
  return byDesign(designs, tunnels);
};

export const readLinks: Read<Link> = async ({ db }, designs) => {
  const query = Prisma.sql`
    SELECT link.*, ARRAY(
      SELECT span FROM "DesignHop" hop
      WHERE hop."designId" = link."designId" AND hop.link = link.position ORDER BY hop.position
    ) AS path
    FROM "DesignLink" link WHERE ${isOfAny(designs)} ORDER BY position`;
  const links = await selectRows(
    db.prisma,
    query,
    (row: Stored.DesignLink & { path: string[] }) => ({
      ...row,
      ...fullColumns(row, impliedOfLink(row)),
    }),
  );
  return byDesign(designs, links);
};

/** The nominal state first. */
export const readScenarios: Read<Scenario> = async ({ db }, designs) => {
  const query = { ...ofDesigns(designs), omit: { reroutes: true } };
  const stored = byDesign(designs, await db.prisma.designScenario.findMany(query));
  return stored.map((states) =>
    states
      .flatMap(({ failures, loads, reverseLoads, position: state, ...rest }) => {
        const shared = { ...rest, ...bothDirections(loads, reverseLoads), state };
        return (failures as StoredFailure[]).map((it) => ({ ...shared, deadNodes: [], ...it }));
      })
      .sort((left, right) => left.position - right.position),
  );
};

/** Equal directions share one array. */
function bothDirections(
  loads: Uint8Array,
  reverseLoads: Uint8Array | null,
): Pick<ScenarioReport, 'loadsMbps' | 'forwardMbps' | 'reverseMbps'> {
  const forwardMbps = unpackLoads(loads);
  if (!reverseLoads) return { loadsMbps: forwardMbps, forwardMbps, reverseMbps: forwardMbps };
  const reverseMbps = unpackLoads(reverseLoads);
  const loadsMbps = forwardMbps.map((mbps, link) => Math.max(mbps, reverseMbps[link]));
  return { loadsMbps, forwardMbps, reverseMbps };
}

/** Packed as in a `ScenarioReport`, for each scenario. */
export async function readReroutes(
  { db }: Planner,
  scenarios: readonly Scenario[],
): Promise<Int32Array[]> {
  const wanted = new Map(scenarios.map(({ design }) => [design.id, new Set<number>()]));
  for (const { design, state } of scenarios) wanted.get(design.id)!.add(state);
  const rows = await db.prisma.designScenario.findMany({
    where: {
      OR: [...wanted].map(([designId, states]) => ({ designId, position: { in: [...states] } })),
    },
    select: { designId: true, position: true, reroutes: true },
  });
  const packed = new Map(
    rows.map((row) => [`${row.designId}:${row.position}`, unpackIntegers(row.reroutes)]),
  );
  return scenarios.map(({ design, state }) => packed.get(`${design.id}:${state}`)!);
}

/** All of a design, as the verifier reported it. `network` is its snapshot's. */
export async function readReport(
  planner: Planner,
  design: DesignRecord,
  network: Network,
): Promise<DesignReport> {
  const [[routers], [links], [tunnels], [scenarios]] = await Promise.all([
    readRouters(planner, [design]),
    readLinks(planner, [design]),
    readTunnels(planner, [design]),
    readScenarios(planner, [design]),
  ]);
  const reroutes = await readReroutes(planner, scenarios);
  const { cost, newCost } = design;
  const retired = retiredLinks(network, links);
  const whole = scenarios.map((scenario, at) => ({ ...scenario, reroutes: reroutes[at] }));
  const equipment = countEquipment(network, links);
  // A home in an access node's own station is in no row.
  const { accessHomes } = uses(network, 'dualHoming') ? await readDocument(planner, design.id) : {};
  return {
    cost,
    newCost,
    ...retired,
    routers,
    equipment,
    links,
    tunnels,
    scenarios: whole,
    ...(accessHomes && { accessHomes }),
  };
}
