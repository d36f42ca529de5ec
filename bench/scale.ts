/**
 * How preparation, verification and evaluation grow with the generated network, and how soon a solve
 * stops. Prints a Markdown table. Verification and evaluation take minutes and gigabytes at ten
 * times the size, so by default they are measured at three times.
 *
 *   npm run bench:scale [-- TIMES_FOR_EVALUATION]
 */
import { choosePairs } from '../src/model/generate/choosePairs.js';
import { NodeMap } from '../src/model/generate/nodeMap.js';
import { generateOperatorNetwork } from '../src/model/generate/operatorNetwork.js';
import type { DocumentLink } from '../src/model/design/document.js';
import { append } from '../src/model/groupBy.js';
import type { Network, Rules } from '../src/model/inputs/types.js';
import { describeMachine } from './machine.js';
import { markdown } from './markdown.js';

const BASE = { stations: 600, nodes: 200, demands: 5000 };
const NEAREST = 8;
const TIMES = { solving: 10, evaluating: Number(process.argv[2] ?? 3) };
const LIMIT_SECONDS = 1;
const CANCEL_SECONDS = 5;
const ROUTINGS: Record<string, Partial<Rules>> = { tunnels: {}, 'IGP routing': { routing: 'IGP' } };
const RULES: Record<string, Partial<Rules>> = {
  ...ROUTINGS,
  'station failures': { surviveStationFailures: true },
  maxTunnelKm: { maxTunnelKm: 50_000 },
};
/** No link of it is ever full, so every evaluation ends in a document. */
const AMPLE = { key: 'ample', capacityMbps: 40_000_000, costPerKm: 1 };

/** Code that tsx loads is slower than the build. */
const built = <Module>(path: string): Promise<Module> =>
  import(new URL(`../dist/${path}`, import.meta.url).href) as Promise<Module>;
const { applyPatch, evaluateDesign, solve, verifyDesign } =
  await built<typeof import('../src/index.js')>('index.js');
const { findFaults } = await built<typeof import('../src/solver/homes/findFaults.js')>(
  'solver/homes/findFaults.js',
);

function generate(times: number): Network {
  return generateOperatorNetwork({
    seed: 1,
    stations: times * BASE.stations,
    nodes: times * BASE.nodes,
    demands: times * BASE.demands,
    nearest: NEAREST,
  });
}

/** Those with which the generator shows that its potential edges survive every cut. */
function survivingLinks(network: Network): DocumentLink[] {
  const map = new NodeMap(network);
  const pairOf = (a: string, b: string): string => [a, b].sort().join();
  const unused = new Map<string, string[]>();
  for (const { key, a, b } of network.potentialEdges) append(unused, pairOf(a, b), key);
  const { witness } = choosePairs(map, { strategy: 'NEAREST', nearest: NEAREST });
  return witness.map(({ a, b, path }) => ({
    potentialEdge: unused.get(pairOf(map.keys[a], map.keys[b]))!.pop()!,
    technology: AMPLE.key,
    path: path.map((span) => network.transportLinks[span].key),
  }));
}

/** By step: its figure at each size. */
const figures = new Map<string, string[]>();

function note(step: string, seconds: number, remark = ''): void {
  append(figures, step, `${seconds.toFixed(2)} s${remark}`);
}

/** Notes the CPU time of the whole process, its compiler and collector included. */
function timed<Result>(step: string, work: () => Result): Result {
  const before = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(before);
  note(step, (user + system) / 1e6);
  return result;
}

/** Notes by the clock how long after the limit, or the cancel, the caller has its result. */
async function timeStop(step: string, network: Network, cancels: boolean): Promise<void> {
  const due = cancels ? CANCEL_SECONDS : LIMIT_SECONDS;
  const began = performance.now();
  const signal = cancels ? AbortSignal.timeout(1000 * due) : undefined;
  const { designs } = await solve(network, { timeLimitSeconds: cancels ? 600 : due }, { signal });
  const late = (performance.now() - began) / 1000 - due;
  note(step, Math.max(0, late), designs.length > 0 ? ', with a design' : '');
}

async function measureSolving(times: number): Promise<void> {
  const network = generate(times);
  const under = (rules: typeof RULES): [string, Network][] =>
    Object.entries(rules).map(([name, settings]) => [name, applyPatch(network, { settings })]);
  const networks = under(RULES);
  for (const [name, ruled] of networks) timed(`Preparation, ${name}`, () => findFaults(ruled));
  for (const [name, ruled] of networks) {
    await timeStop(`After a limit of ${LIMIT_SECONDS} s, ${name}`, ruled, false);
  }
  for (const [name, ruled] of under(ROUTINGS)) {
    await timeStop(`After a cancel at ${CANCEL_SECONDS} s, ${name}`, ruled, true);
  }
}

function measureEvaluating(times: number): void {
  const plain = generate(times);
  const links = survivingLinks(plain);
  for (const [name, settings] of Object.entries(ROUTINGS)) {
    const network = applyPatch(plain, { settings, technologies: [AMPLE] });
    const { document } = timed(`Evaluation without headroom, ${name}`, () =>
      evaluateDesign(network, links, undefined, undefined, { headroom: false }),
    );
    timed(`Verification, ${name}`, () => verifyDesign(network, document!));
  }
}

const rows = [['step', 'base size', 'larger', 'times the size']];
for (const [measure, times] of [
  [measureSolving, TIMES.solving],
  [measureEvaluating, TIMES.evaluating],
] as const) {
  for (const size of [1, times]) await measure(size);
  rows.push(...Array.from(figures, ([step, cells]) => [step, ...cells, String(times)]));
  figures.clear();
}
const { stations, nodes, demands } = BASE;
console.log(
  `${describeMachine()}. The base size is ${stations} stations, ${nodes} nodes and ${demands} demands. An evaluation includes a verification.\n`,
);
console.log(markdown(rows));
