import { quote } from '../../model/finding.js';
import { assertWithin } from '../limits.js';
import type { Draft } from '../reading/draft.js';
import { refuseAt } from '../reading/place.js';
import { lineAt } from '../text/lineAt.js';
import { addGraph, propertyName, type GraphItem } from './addGraph.js';

const TOKEN = /\n|#[^\n]*|"[^"]*"?|[[\]]|[^\s[\]"]+/g;
const ENTITIES = { amp: '&', quot: '"', lt: '<', gt: '>', apos: "'" };

interface List extends GraphItem {
  readonly name: string;
}

export function readGml(draft: Draft, file: string, text: string): void {
  const graphs: List[] = [];
  const nodes: List[] = [];
  const edges: List[] = [];
  for (const [list, parent] of closedLists(draft, file, text)) {
    if (list.name === 'graph') graphs.push(list);
    else if (list.name === 'node' && parent.name === 'graph') nodes.push(list);
    else if (list.name === 'edge' && parent.name === 'graph') edges.push(list);
    else if (list.name === 'graphics') adoptPosition(parent, list);
    assertWithin('rows', graphs.length + nodes.length + edges.length, file);
  }
  if (graphs.length !== 1) {
    refuseAt({ file }, 'SYNTAX_ERROR', `A GML file holds one graph, not ${graphs.length}.`);
  }
  const { properties } = graphs[0];
  addGraph(draft, file, {
    properties,
    nodes,
    edges,
    isDirected: properties.get('directed') === '1',
  });
}

function adoptPosition(node: List, graphics: List): void {
  for (const axis of ['x', 'y']) {
    if (!node.properties.has(axis)) node.properties.set(axis, graphics.properties.get(axis) ?? '');
  }
}

/** Each `name [ … ]` as it closes, with the list that holds it. */
function* closedLists(draft: Draft, file: string, text: string): Iterable<[List, List]> {
  const open: List[] = [{ name: '', line: 1, properties: new Map() }];
  let line = 1;
  let name: string | undefined;
  const fail = (cause: string): never => refuseAt({ file, line }, 'SYNTAX_ERROR', cause);
  for (const [token] of text.matchAll(TOKEN)) {
    if (token === '\n') line++;
    else if (token.startsWith('#')) continue;
    else if (token === ']') {
      if (name !== undefined) fail(`${quote(name)} has no value.`);
      if (open.length === 1) fail('This "]" closes nothing.');
      yield [open.pop()!, open.at(-1)!];
    } else if (name === undefined) {
      if (!/^[a-z_]/i.test(token)) fail(`Expected a name, not ${quote(token)}.`);
      draft.spend('cells');
      name = propertyName(token);
    } else {
      if (token !== '[') open.at(-1)!.properties.set(name, valueOf(token));
      else assertWithin('nesting', open.push({ name, line, properties: new Map() }), file);
      line += lineAt(token, token.length) - 1;
      name = undefined;
    }
  }
  const unclosed = open.at(-1)!;
  if (open.length > 1) {
    fail(
      `The ${quote(unclosed.name)} of line ${unclosed.line} is not closed: a "]" or a quote is missing.`,
    );
  }
}

/** GML is ASCII, with character references for the rest. */
function valueOf(token: string): string {
  if (!token.startsWith('"')) return token;
  return token
    .slice(1, -1)
    .replace(/&(amp|quot|lt|gt|apos|#\d{1,6}|#x[\da-fA-F]{1,5});/g, (_, name: string) =>
      name.startsWith('#')
        ? String.fromCodePoint(Number(name.replace('#', '0')))
        : ENTITIES[name as keyof typeof ENTITIES],
    );
}
