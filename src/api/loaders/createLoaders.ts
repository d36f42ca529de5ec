/** Every relation that resolvers follow. A request has its own set. */
import { unpackReroutes } from '../../model/design/report.js';
import { STORED_KINDS, type StoredKind } from '../../model/inputs/diff.js';
import type { Invented } from '../../model/inputs/invented.js';
import { indexByKey } from '../../model/inputs/keys.js';
import type { Renaming } from '../../model/inputs/rename.js';
import { findDecisions, type DecisionEvent } from '../../planning/audit/approvals.js';
import type { PricedParts } from '../../planning/designs/designCosts.js';
import { routesIn, type Route } from '../../planning/designs/designQueries.js';
import {
  findDesigns,
  findLatestDesigns,
  findPlansOfRecord,
  readDocumentText,
} from '../../planning/designs/findDesigns.js';
import type { DesignRecord } from '../../planning/designs/findDesigns.js';
import * as parts from '../../planning/designs/readDesign.js';
import { findEvents, findRecords } from '../../planning/findRecords.js';
import type { EventAddress, RecordOf } from '../../planning/findRecords.js';
import { findInvented } from '../../planning/history/findInvented.js';
import { findLiveRevisions, type VersionAddress } from '../../planning/history/listRevisions.js';
import { countHeldRevisions, readRecordedInputs } from '../../planning/history/recordedInputs.js';
import type { EventInScope, RecordedInput, Scope } from '../../planning/history/recordedInputs.js';
import { countLiveInputs, findLiveInputs } from '../../planning/inputs/liveInputs.js';
import type { LiveInput } from '../../planning/inputs/liveInputs.js';
import { renamingOf } from '../../planning/inputs/writeNotes.js';
import type { Planner } from '../../planning/planner.js';
import type { EventRecord, RevisionRecord, RunRecord } from '../../planning/records.js';
import { findPeriods, type PeriodRecord } from '../../planning/roadmaps/findPeriods.js';
import { findRoadmaps, type RoadmapRecord } from '../../planning/roadmaps/findRoadmaps.js';
import { findStudyRuns } from '../../planning/studies/findStudies.js';
import type { RunTask } from '../../planning/tasks/runTask.js';
import { batched, certain, childrenOf, lookUp, remembered, type Load } from './batch.js';
import { keeperFor } from './keeper.js';

type ById<Row> = Load<{ readonly id: string }, Row | null>;
type ByKind<Loader> = Readonly<Record<StoredKind, Loader>>;

/** A design's parts of one sort: by position, and by key. */
interface Indexed<Part> {
  readonly list: readonly Part[];
  readonly byKey: ReadonlyMap<string, Part>;
}

export type Loaders = { readonly [Table in keyof RecordOf]: ById<RecordOf[Table]> } & {
  readonly event: Load<EventAddress, EventRecord | null>;
  readonly renaming: Load<EventAddress, Renaming>;
  readonly liveRevision: Load<
    Omit<VersionAddress, 'kind'> & { kind: string },
    RevisionRecord | null
  >;
  readonly live: ByKind<Load<Pick<LiveInput, 'networkId' | 'key'>, LiveInput | null>>;
  readonly liveCount: ByKind<Load<{ networkId: string }, { count: number } | null>>;
  readonly recorded: ByKind<Load<Scope, ReadonlyMap<string, RecordedInput>>>;
  readonly heldRevisions: Load<EventInScope, number>;
  readonly invented: Load<Scope, Invented[]>;
  readonly runsOfStudy: Load<string, RunRecord[]>;
  readonly roadmap: ById<RoadmapRecord>;
  readonly periods: Load<RoadmapRecord, PeriodRecord[]>;
  readonly design: ById<DesignRecord>;
  readonly designsOfRun: Load<string, DesignRecord[]>;
  readonly latestDesign: Load<{ networkId: string }, DesignRecord | null>;
  readonly latestSolve: Load<{ networkId: string }, DesignRecord | null>;
  readonly planOfRecord: Load<{ networkId: string }, DesignRecord | null>;
  readonly decisions: Load<string, DecisionEvent[]>;
  readonly documentText: Load<DesignRecord, string>;
  readonly routers: Load<DesignRecord, parts.Router[]>;
  readonly links: Load<DesignRecord, Indexed<parts.Link>>;
  readonly pricedParts: Load<DesignRecord, PricedParts>;
  readonly tunnels: Load<DesignRecord, Indexed<parts.Tunnel>>;
  readonly scenarios: Load<DesignRecord, Indexed<parts.Scenario>>;
  /** By the tunnel's position. */
  readonly routes: Load<parts.Scenario, Route[]>;
};

const byId = ({ id }: { readonly id: string }): string => id;
const byNetwork = ({ networkId }: { readonly networkId: string }): string => networkId;
const byEvent = ({ networkId, sequence }: EventAddress): string => `${networkId}:${sequence}`;
const byScope = (scope: Scope): string =>
  `${scope.networkId}:${scope.sequence}:${scope.overrideSequence}`;

/** Fifty loads take about the room of a row. */
function scenarioRows({ list }: Indexed<parts.Scenario>): number {
  return list.reduce((rows, { loadsMbps, forwardMbps, reverseMbps }) => {
    const arrays = new Set([loadsMbps, forwardMbps, reverseMbps]).size;
    return rows + Math.ceil(1 + (arrays * loadsMbps.length) / 50);
  }, 0);
}

function byKind<Loader>(make: (kind: StoredKind) => Loader): ByKind<Loader> {
  return Object.fromEntries(STORED_KINDS.map((kind) => [kind, make(kind)])) as ByKind<Loader>;
}

export function createLoaders(planner: Planner, run: RunTask): Loaders {
  const kept = keeperFor(planner);
  const records = <Table extends keyof RecordOf>(table: Table): ById<RecordOf[Table]> =>
    lookUp(byId, (keys) => findRecords(planner, table, keys.map(byId)));
  const indexed = <Part extends { readonly key: string }>(
    read: (planner: Planner, designs: readonly DesignRecord[]) => Promise<Part[][]>,
  ): Load<DesignRecord, Indexed<Part>> =>
    batched<DesignRecord, Indexed<Part>>(byId, async (designs) =>
      (await read(planner, designs)).map((list) => ({ list, byKey: indexByKey(list) })),
    );
  const event: Loaders['event'] = lookUp(byEvent, (addresses) => findEvents(planner, addresses));
  const latestDesigns = (whatIfs: boolean): Loaders['latestDesign'] =>
    lookUp(byNetwork, (keys) => findLatestDesigns(planner, keys.map(byNetwork), { whatIfs }));
  const routers = batched<DesignRecord, parts.Router[]>(byId, (designs) =>
    parts.readRouters(planner, designs),
  );
  const links: Loaders['links'] = kept(
    'links',
    byId,
    ({ list }) => list.length,
    indexed(parts.readLinks),
  );
  const tunnels: Loaders['tunnels'] = kept(
    'tunnels',
    byId,
    ({ list }) => list.length,
    indexed(parts.readTunnels),
  );

  return {
    network: records('network'),
    snapshot: records('snapshot'),
    revision: records('revision'),
    run: records('run'),
    study: records('study'),
    event,
    renaming: remembered(byEvent, async (address) => renamingOf(await certain(event(address)))),
    liveRevision: lookUp(
      ({ networkId, kind, version, key }) => `${networkId}:${kind}:${version}:${key}`,
      (addresses) => findLiveRevisions(planner, addresses as VersionAddress[]),
    ),
    live: byKind((kind) =>
      lookUp(
        ({ networkId, key }) => `${networkId}:${key}`,
        (addresses) => findLiveInputs(planner, kind, addresses),
      ),
    ),
    liveCount: byKind((kind) =>
      lookUp(byNetwork, (keys) => countLiveInputs(planner, kind, keys.map(byNetwork))),
    ),
    recorded: byKind((kind) =>
      kept(
        kind,
        byScope,
        ({ size }) => size,
        remembered(byScope, async (scope) =>
          indexByKey(await readRecordedInputs(planner, scope, kind)),
        ),
      ),
    ),
    heldRevisions: batched(
      ({ scope, sequence }) => `${byScope(scope)}:${sequence}`,
      (events) => countHeldRevisions(planner, events),
    ),
    invented: kept(
      'invented',
      byScope,
      () => 0,
      batched(byScope, (scopes: readonly Scope[]) => findInvented(planner, scopes)),
    ),
    runsOfStudy: childrenOf(
      (run) => run.studyId,
      (ids) => findStudyRuns(planner, ids),
    ),
    roadmap: lookUp(byId, (keys) => findRoadmaps(planner, keys.map(byId))),
    periods: batched(
      ({ id, status }) => `${id}:${status}`,
      (roadmaps) => findPeriods(planner, roadmaps),
    ),
    design: kept(
      'design',
      byId,
      () => 1,
      lookUp(byId, (keys) => findDesigns(planner, { id: { in: keys.map(byId) } })),
    ),
    designsOfRun: childrenOf(
      (design) => design.runId,
      (ids) => findDesigns(planner, { runId: { in: ids } }),
    ),
    latestDesign: latestDesigns(true),
    latestSolve: latestDesigns(false),
    planOfRecord: lookUp(byNetwork, (keys) => findPlansOfRecord(planner, keys.map(byNetwork))),
    decisions: childrenOf(
      (event) => event.subjectId,
      (ids) => findDecisions(planner.db.prisma, { subjectId: { in: ids } }),
    ),
    documentText: remembered(byId, ({ id }) => readDocumentText(planner, id)),
    routers,
    links,
    pricedParts: kept(
      'pricedParts',
      byId,
      (it) => it.links.length + it.routers.length + it.equipment.length,
      remembered(byId, (design: DesignRecord) => run('readPricedParts', design)),
    ),
    tunnels,
    scenarios: kept('scenarios', byId, scenarioRows, indexed(parts.readScenarios)),
    routes: batched(
      ({ design, state }) => `${design.id}:${state}`,
      async (scenarios) => {
        const [packed, all] = await Promise.all([
          parts.readReroutes(planner, scenarios),
          Promise.all(scenarios.map(({ design }) => tunnels(design))),
        ]);
        return scenarios.map((it, at) => routesIn(it, unpackReroutes(packed[at]), all[at].list));
      },
    ),
  };
}
