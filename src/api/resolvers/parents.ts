/** What the resolvers of each GraphQL type receive. codegen.ts maps the types to these. */
import type { DesignComparison as Compared } from '../../model/design/compareDesigns.js';
import type * as Ordered from '../../model/design/orderList.js';
import type { PortReport } from '../../model/design/report.js';
import type { Finding } from '../../model/finding.js';
import type { Decided } from '../../planning/audit/decide.js';
import type { DesignRecord } from '../../planning/designs/findDesigns.js';
import type { Link, Scenario } from '../../planning/designs/readDesign.js';
import type { RecordedInput } from '../../planning/history/recordedInputs.js';
import type { LiveInput } from '../../planning/inputs/liveInputs.js';
import type { ImportResult } from '../../planning/networks/importNetwork.js';

export type { ExportedFile as File } from '../../formats/exportedFile.js';
export type { BuildStatus } from '../../model/design/buildStatus.js';
export type { EvaluatedLink, EvaluatedScenario } from '../../model/design/evaluation.js';
export type { LinkTrace } from '../../model/design/trace.js';
export type { InputChange } from '../../model/inputs/diff.js';
export type { LabelledEvaluation as Evaluation, Validation } from '../../planning/analyses.js';
export type { DecisionEvent as Decision } from '../../planning/audit/approvals.js';
export type { Integrity } from '../../planning/audit/checkIntegrity.js';
export type { Equipment, TechnologyCost } from '../../planning/designs/designCosts.js';
export type { Route, SpanUsage } from '../../planning/designs/designQueries.js';
export type { Router, Tunnel } from '../../planning/designs/readDesign.js';
export type { RoutedLayout as Layout } from '../../planning/history/layOut.js';
export type { Scope as NetworkVersion } from '../../planning/history/recordedInputs.js';
export type { InputRow } from '../../planning/inputs/findInputRows.js';
export type {
  EventRecord as Event,
  NetworkRecord as Network,
  RevisionRecord as Revision,
  RunRecord as Run,
  RunRecord as StudyCase,
  SnapshotRecord as Snapshot,
  StudyRecord as Study,
} from '../../planning/records.js';
export type { PeriodRecord as RoadmapPeriod } from '../../planning/roadmaps/findPeriods.js';
export type { RoadmapRecord as Roadmap } from '../../planning/roadmaps/findRoadmaps.js';
export type {
  DeliveryRecord as WebhookDelivery,
  WebhookRecord as Webhook,
} from '../../planning/webhooks/findWebhooks.js';
export type { RunProgress as Progress } from '../../planning/runs/withHistory.js';
export type { Caller } from '../context.js';
export type { Connection } from './connection.js';
export type { DesignRecord as Design, Finding, Finding as UserError };
export type { Link, LiveInput, RecordedInput, Scenario };

export type Settings = LiveInput | RecordedInput;
export type Ports = PortReport & { readonly design: DesignRecord };
export type OrderList = Ordered.OrderList;
/** What is freed has no price. */
export type LinkItem = Ordered.LinkItem & Partial<Ordered.Priced>;
export type SiteItem = Ordered.SiteItem & Partial<Ordered.Priced>;
export type DesignPayload = Partial<Decided> & { readonly userErrors: readonly Finding[] };
export type WritePayload = Partial<ImportResult> & { readonly userErrors: readonly Finding[] };

export interface LinkLoad {
  readonly link: Link;
  readonly scenarioKey: string;
  readonly loadMbps: number;
  readonly dead: boolean;
}

export interface DesignComparison extends Compared<Link> {
  readonly before: DesignRecord;
  readonly after: DesignRecord;
}
