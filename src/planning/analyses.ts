/** Questions about a network that store nothing. They run off the calling thread. */
import { runTask } from '../jobs/threads/runTask.js';
import type { DocumentLink } from '../model/design/document.js';
import type { Evaluation } from '../model/design/evaluation.js';
import { refuse, withPaths, type Finding } from '../model/finding.js';
import type { Network } from '../model/inputs/types.js';
import { readDocument, requireDesign } from './designs/findDesigns.js';
import { applyOverrides, type Overrides } from './inputs/overrides.js';
import type { Planner } from './planner.js';
import type { Ref } from './records.js';

export function validateNetwork(
  network: Network,
): Promise<{ errors: readonly Finding[]; warnings: readonly Finding[] }> {
  return runTask('validate', network);
}

export function exactModel(network: Network): Promise<string> {
  return runTask('writeLp', network);
}

type GivenLink = Omit<DocumentLink, 'members'> & { readonly members?: number | null };

export interface EvaluationRequest {
  readonly links?: readonly GivenLink[] | null;
  readonly design?: Ref | null;
  readonly overrides?: Overrides | null;
  readonly deadSpans?: readonly string[] | null;
  readonly deadStations?: readonly string[] | null;
  readonly deadNodes?: readonly string[] | null;
}

export async function evaluate(
  planner: Planner,
  inputs: Network,
  { links, design, overrides, deadSpans, deadStations, deadNodes }: EvaluationRequest,
): Promise<Evaluation> {
  if (links && design) refuse('INVALID_VALUE', 'Give links or a design, not both.', ['links']);
  const network = withPaths(
    (path) => ['overrides', ...path],
    () => (overrides ? applyOverrides(inputs, overrides) : inputs),
  );
  const stored = design && (await requireDesign(planner.db.prisma, design, 'designId'));
  const document = stored && (await readDocument(planner, stored.id));
  const given = document?.links ?? links;
  const evaluated = (given ?? network.existingLinks).map(
    ({ potentialEdge, technology, members, path }) => {
      return { potentialEdge, technology, members: members ?? 1, path };
    },
  );
  const failure =
    deadSpans || deadStations || deadNodes
      ? { deadSpans: deadSpans ?? [], deadStations: deadStations ?? [], deadNodes: deadNodes ?? [] }
      : undefined;
  return runTask('evaluate', network, evaluated, failure, document?.accessLinks, {
    routing: document ?? undefined,
  });
}
