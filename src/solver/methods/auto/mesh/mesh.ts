import type { LinkOption } from '../../../core/candidatePath.js';
import { Presolved } from '../../../presolve/presolve.js';
import { Candidates } from '../topology/candidates.js';
import { layInSeries } from './layInSeries.js';
import { terminalMesh, terminalsOf } from './terminalMesh.js';

/** A network's terminal mesh, ready to be searched, and the way back from its links to real ones. */
export class Mesh {
  private static readonly made = new WeakMap<Candidates, Mesh>();

  readonly candidates: Candidates;
  private readonly terminals: readonly number[];
  private readonly presolved: Presolved;

  private constructor(private readonly real: Candidates) {
    this.terminals = terminalsOf(real.problem);
    this.presolved = new Presolved(terminalMesh(real, this.terminals));
    this.candidates = new Candidates(this.presolved.problem);
  }

  static of(real: Candidates): Mesh {
    if (!Mesh.made.has(real)) Mesh.made.set(real, new Mesh(real));
    return Mesh.made.get(real)!;
  }

  lay(links: readonly LinkOption[]): LinkOption[] {
    const routes = links.map((link) => ({
      a: this.terminals[link.a],
      b: this.terminals[link.b],
      path: this.presolved.expand(link).path,
      capacityMbps: link.capacityMbps,
    }));
    return layInSeries(this.real, routes);
  }
}
