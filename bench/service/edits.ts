/** What an edit and the start of a study cost, in a small network and in a large one. */
import type { Deployment } from './deployment.js';
import { count, duration, percentile, timed, type Figure } from './figure.js';
import {
  cancel,
  createNetwork,
  mutate,
  ringInputs,
  solve,
  startLargestStudy,
} from './operations.js';

const SIZES = [
  { inputs: 500, stations: 30 },
  { inputs: 50_000, stations: 1000 },
];
const EDITS = 41;
const STARTS = 5;

export async function measureEdits(deployment: Deployment): Promise<Figure[]> {
  const [edits, studies]: [number[], Figure[]] = [[], []];
  for (const { inputs, stations } of SIZES) {
    const networkId = await createNetwork(deployment, `edits-${inputs}`);
    await mutate(deployment, 'syncNetwork', { networkId, ...ringInputs(inputs, stations) });
    const edit = (committedMbps: number) =>
      mutate(deployment, 'updateTraffic', { networkId, key: 't0', committedMbps });
    edits.push(await median(EDITS, (turn) => edit(10 + turn)));
    studies.push(await measureStarts(deployment, networkId, inputs));
  }
  const ratio = edits[1] / edits[0];
  const figure = {
    name: `An edit among ${SIZES.map(({ inputs }) => count(inputs)).join(' and among ')} inputs`,
    value: `${edits.map(duration).join(' and ')}: ${ratio.toFixed(1)} times`,
  };
  return [figure, ...studies];
}

async function measureStarts(
  deployment: Deployment,
  networkId: string,
  inputs: number,
): Promise<Figure> {
  const overrides = { rules: { growthFactor: 2 }, traffic: [{ key: 't1', committedMbps: 100 }] };
  const single = (input: object) =>
    median(
      STARTS,
      () => solve(deployment, { networkId, ...input }),
      (run) => cancel(deployment, run.id),
    );
  const [plain, whatIf] = [await single({}), await single({ overrides })];
  const study = await median(
    STARTS,
    () => startLargestStudy(deployment, networkId),
    (studyId) => mutate(deployment, 'cancelStudy', { studyId }),
  );
  return {
    name: `Starting a solve, one of a study's cases as a solve, and all its 256 cases, among ${count(inputs)} inputs`,
    value: `${[plain, whatIf, study].map(duration).join(', ')}: ${(study / whatIf).toFixed(1)} times the case`,
  };
}

async function median<Result>(
  turns: number,
  work: (turn: number) => Promise<Result>,
  undo?: (result: Result) => Promise<unknown>,
): Promise<number> {
  const times = [];
  for (let turn = 0; turn < turns; turn++) {
    const { result, ms } = await timed(() => work(turn));
    times.push(ms);
    await undo?.(result);
  }
  return percentile(times, 50);
}
