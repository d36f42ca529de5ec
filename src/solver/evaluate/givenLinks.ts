/** Links that the verifier has found to exist, as the solver's own, and what they cost. */
import type { Evaluation } from '../../model/design/evaluation.js';
import { orderList } from '../../model/design/orderList.js';
import { tidyNumber } from '../../model/design/tidyNumber.js';
import type { Audit } from '../../model/verify/audit.js';
import { priceDesign } from '../../model/verify/priceDesign.js';
import type { BuiltLink } from '../../model/verify/readLinks.js';
import type { Compiled } from '../compile/compiled.js';
import { positionsOf } from '../compile/indexNetwork.js';
import { linkOf } from '../core/linkOptions.js';
import type { Link } from '../core/plan.js';

/** In the order of the edges. A link that ends at an access node carries nothing, and is left out. */
export function solverLinks({ problem, names }: Compiled, given: readonly BuiltLink[]): Link[] {
  const [edges, technologies, spans] = [names.edges, names.technologies, names.spans].map(
    positionsOf,
  );
  return given
    .filter(({ key }) => edges.has(key))
    .map(({ key, technology, members, path }) =>
      linkOf(problem, {
        edge: edges.get(key)!,
        technology: technologies.get(technology)!,
        members,
        path: path.map((span) => spans.get(span)!),
      }),
    )
    .sort((left, right) => left.edge - right.edge);
}

/** At the verifier's prices, which exist for links that break a rule too. */
export function priceLinks(
  audit: Audit,
  links: readonly BuiltLink[],
  fixedNodes: readonly string[],
): Pick<Evaluation, 'cost' | 'newCost' | 'orderList'> {
  const bill = priceDesign(audit, links, new Set(fixedNodes));
  const [cost, newCost] = [bill.cost, bill.newCost].map(tidyNumber);
  return { cost, newCost, orderList: orderList(audit.network, { ...bill, newCost, links }) };
}
