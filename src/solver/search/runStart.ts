import { Random } from '../random.js';
import { WorkMeter } from '../routing/workMeter.js';
import { Builder } from './builder.js';
import type { Catalogue } from './catalogue.js';
import { Inspector } from './inspector.js';
import { polish } from './polish.js';
import { sketch } from './sketch.js';
import type { Start, StartResult } from './start.js';
import { Workspace } from './workspace.js';

export function runStart(
  catalogue: Catalogue,
  start: Start,
  shouldStop: () => boolean,
): StartResult {
  const meter = new WorkMeter(start.workLimit, shouldStop);
  const space = new Workspace(catalogue, new Random(start.seed, start.index), meter);
  const inspector = new Inspector(space);
  const designs = [];
  space.adopt(start.hint ?? start.best?.links ?? []);
  if (start.best) space.tunnels = [...start.best.tunnels];
  if ((start.hint || !start.best) && new Builder(space).build()) designs.push(space.snapshot());
  if (start.best || designs.length === 0) {
    space.linkCost = space.layout.cost / space.layout.links.length || 1;
    const from = start.hint ? 0.05 : 0.3;
    const { design } = sketch(
      space,
      inspector,
      { from, to: 0.02, work: 0.8 * start.work },
      Infinity,
    );
    if (design) designs.push(polish(space, inspector, design, 0.02, 0.2 * start.work));
  }
  const { moves, failures } = space.tally;
  const { spent, interruptedAt } = meter;
  return { designs, cuts: [], moves, failures, work: spent, interruptedAt };
}
