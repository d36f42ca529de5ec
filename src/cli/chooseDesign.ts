/** The stored design that `--design` names. */
import { quote, refuse } from '../model/finding.js';
import { unknownNetwork, type Ask } from './connect.js';
import {
  type NamedDesignsQuery,
  type ChosenDesignFragment,
  NamedDesignsDocument,
} from './generated/graphql.js';
import { tell } from './output/terminal.js';

export const DESIGN_CHOICES = 'an id, plan-of-record, or latest, which leaves what-ifs out';

type Named = keyof NonNullable<NamedDesignsQuery['network']>;

/** By the flag's value: the network's field, and what it is called. Any other value is an id. */
const NAMED = new Map<string | true, [field: Named, noun: string]>([
  [true, ['latestDesign', 'design yet']],
  ['latest', ['latestSolve', 'design yet, what-ifs aside']],
  ['plan-of-record', ['planOfRecord', 'plan of record: no design is approved']],
]);

type Design<Node> = Extract<Node, { __typename: 'Design' }> & ChosenDesignFragment;

/** Warns of a what-if. @param read asks for the node of an id, with the fragment ChosenDesign. */
export async function readChosenDesign<Node extends { __typename: string }>(
  ask: Ask,
  key: string,
  choice: string | true,
  read: (id: string) => Promise<Node | null>,
): Promise<Design<Node>> {
  const node = await read(await chosenDesignId(ask, key, choice));
  const design = node?.__typename === 'Design' ? (node as Design<Node>) : null;
  if (design?.network.key !== key) refuse('NOT_FOUND', `Network ${quote(key)} has no such design.`);
  if (design.whatIf) {
    const advice =
      choice === true ? ' Use --design latest or --design plan-of-record instead.' : '';
    tell(`warning: This design is a what-if: overrides changed the network's inputs.${advice}`);
  }
  return design;
}

export async function chosenDesignId(
  ask: Ask,
  key: string,
  choice: string | true,
): Promise<string> {
  const named = NAMED.get(choice);
  if (!named) return choice as string;
  const [field, noun] = named;
  const network = (await ask(NamedDesignsDocument, { key })) ?? unknownNetwork(key);
  return network[field]?.id ?? refuse('NOT_FOUND', `Network ${quote(key)} has no ${noun}.`);
}
