/** Questions about a network that store nothing. */
import type { DocumentLink } from '../model/design/document.js';
import type { Evaluation } from '../model/design/evaluation.js';
import type { TraceRequest } from '../model/design/trace.js';
import { InputError, refuse, withPaths, type Finding } from '../model/finding.js';
import { inventedIn, type Invented } from '../model/inputs/invented.js';
import type { Network, Settings } from '../model/inputs/types.js';
import { networkWarnings } from '../model/validation/networkWarnings.js';
import { compileNetwork } from '../solver/compile/compileNetwork.js';
import { evaluateDesign } from '../solver/evaluate/evaluateDesign.js';
import { findFaults } from '../solver/homes/findFaults.js';
import { writeLp } from '../solver/methods/exact/writeLp.js';
import { requireDesign } from './designs/findDesigns.js';
import { readDesignAt } from './designs/followRenames.js';
import { readRecordedNetwork, type Scope } from './history/recordedInputs.js';
import { leftoverWarningsIn } from './inputs/leftovers.js';
import { applyOverrides, type Overrides } from './inputs/overrides.js';
import type { Planner } from './planner.js';
import type { Ref } from './records.js';

export interface Validation {
  readonly errors: readonly Finding[];
  readonly warnings: readonly Finding[];
}

export async function validateInputs(planner: Planner, scope: Scope): Promise<Validation> {
  const network = await readRecordedNetwork(planner, scope);
  const leftovers = await leftoverWarningsIn(planner.db.prisma, scope);
  const { reasons, warnings } = findFaults(network);
  return { errors: reasons, warnings: [...networkWarnings(network), ...warnings, ...leftovers] };
}

export async function exactModel(planner: Planner, scope: Scope): Promise<string> {
  return exactModelOf(await readRecordedNetwork(planner, scope));
}

export function exactModelOf(network: Network): string {
  const compilation = compileNetwork(network);
  if ('compiled' in compilation) return writeLp(compilation.compiled);
  throw new InputError(compilation.reasons);
}

type GivenLink = Omit<DocumentLink, 'members'> & { readonly members?: number | null };

export interface EvaluationRequest {
  readonly links?: readonly GivenLink[] | null;
  readonly design?: Ref | null;
  readonly overrides?: Overrides | null;
  readonly deadSpans?: readonly string[] | null;
  readonly deadStations?: readonly string[] | null;
  readonly deadNodes?: readonly string[] | null;
  readonly tuneMetrics?: boolean | null;
  readonly trace?: TraceRequest | null;
  readonly headroom?: boolean | null;
}

/** With what its figures are in, and which of its inputs were made up. */
export interface LabelledEvaluation extends Evaluation, Pick<Settings, 'currency' | 'costBasis'> {
  readonly invented: readonly Invented[];
}

export async function evaluate(
  planner: Planner,
  scope: Scope,
  { links, design, overrides, deadSpans, deadStations, deadNodes, ...options }: EvaluationRequest,
): Promise<LabelledEvaluation> {
  if (links && design) refuse('INVALID_VALUE', 'Give links or a design, not both.', ['links']);
  const inputs = await readRecordedNetwork(planner, scope);
  const network = withPaths(
    (path) => ['overrides', ...path],
    () => (overrides ? applyOverrides(inputs, overrides) : inputs),
  );
  const stored = design && (await requireDesign(planner.db.prisma, design, 'designId'));
  const document = stored && (await readDesignAt(planner, stored, scope));
  const given = document?.links ?? links;
  const evaluated = (given ?? network.existingLinks).map(
    ({ potentialEdge, technology, members, path, metric }) => {
      return {
        potentialEdge,
        technology,
        members: members ?? 1,
        path,
        metric: metric ?? undefined,
      };
    },
  );
  const failure =
    deadSpans || deadStations || deadNodes
      ? { deadSpans: deadSpans ?? [], deadStations: deadStations ?? [], deadNodes: deadNodes ?? [] }
      : undefined;
  const evaluation = evaluateDesign(network, evaluated, failure, document?.accessLinks, {
    routing: document ?? undefined,
    headroom: options.headroom ?? undefined,
    tuneMetrics: options.tuneMetrics ?? undefined,
    trace: options.trace ?? undefined,
  });
  const { currency, costBasis } = network.settings;
  return { ...evaluation, currency, costBasis, invented: inventedIn(network) };
}
