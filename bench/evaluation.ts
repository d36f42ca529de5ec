/**
 * Evaluates 200 nodes, 5,000 demands and every cut: under IGP routing with today's build, and with
 * tunnels on the same links with release 0.1. Prints a Markdown table.
 *
 *   npm run bench:evaluation [-- FOLDER_OF_THE_BUILT_RELEASE]
 */
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Library from '../src/index.js';
import { generateBackbone } from '../src/model/generate/backbone.js';
import { buildRelease, RELEASES, TODAY } from '../test/releases/releases.js';
import { describeMachine } from './machine.js';
import { markdown } from './markdown.js';

const REPEATS = 5;
/** Times the built capacity. With spare capacity both fit, and so both verify a document. */
const CASES = { 'as built': 1, 'with spare capacity': 4 };

const backbone = generateBackbone({ seed: 1, stations: 250, nodes: 200, nearest: 3, built: true });

/** In the terms of release 0.1: a bundle is a technology, and traffic is the same both ways. */
function inputs(scale: number): { patch: Library.NetworkPatch; links: Library.DocumentLink[] } {
  const { stations, transportLinks, dataNodes, potentialEdges, traffic } = backbone;
  const memberMbps = new Map(backbone.technologies.map((it) => [it.key, it.capacityMbps]));
  const links = backbone.existingLinks.map(({ potentialEdge, technology, members = 1, path }) => ({
    potentialEdge,
    technology: String(scale * members * memberMbps.get(technology)!),
    path,
  }));
  const sizes = new Set(links.map(({ technology }) => technology));
  const patch = {
    stations: stations.map(({ key }) => ({ key })),
    transportLinks: transportLinks.map(({ key, a, b, lengthKm }) => ({ key, a, b, lengthKm })),
    dataNodes: dataNodes.map(({ key, station }) => ({ key, station })),
    potentialEdges: potentialEdges.map(({ key, a, b }) => ({ key, a, b })),
    technologies: [...sizes].map((key) => ({ key, capacityMbps: Number(key), costPerKm: 1 })),
    traffic: traffic.map(({ key, a, b, committedMbps, reverseCommittedMbps }) => ({
      key,
      a,
      b,
      committedMbps: Math.min(committedMbps, reverseCommittedMbps ?? Infinity),
    })),
  };
  return { patch, links };
}

/** The median CPU time of the whole process, its compiler and collector included. */
async function measure(
  folder: string,
  scale: number,
  settings: Library.NetworkPatch['settings'],
): Promise<{ seconds: number; text: string }> {
  const entry = pathToFileURL(join(folder, 'dist/index.js')).href;
  const { buildNetwork, evaluateDesign } = (await import(entry)) as typeof Library;
  const { patch, links } = inputs(scale);
  const network = buildNetwork({ ...patch, settings });
  const runs = Array.from({ length: REPEATS }, () => {
    const before = process.cpuUsage();
    const { verdict } = evaluateDesign(network, links);
    const { user, system } = process.cpuUsage(before);
    return { verdict, seconds: (user + system) / 1e6 };
  });
  const { verdict, seconds } = runs.sort((a, b) => a.seconds - b.seconds)[REPEATS >> 1];
  return { seconds, text: `${seconds.toFixed(2)} s, ${verdict}` };
}

const release = process.argv[2] ?? buildRelease(RELEASES[0]);
const rows = [['links', 'release 0.1, tunnels', 'IGP routing', 'ratio']];
for (const [name, scale] of Object.entries(CASES)) {
  const igp = await measure(TODAY, scale, { routing: 'IGP' });
  const tunnels = await measure(release, scale, {});
  const ratio = igp.seconds / tunnels.seconds;
  rows.push([name, tunnels.text, igp.text, ratio.toFixed(2)]);
}
const { existingLinks, transportLinks } = backbone;
console.log(
  `${describeMachine()}. ${existingLinks.length} links, ${transportLinks.length} cuts.\n`,
);
console.log(markdown(rows));
