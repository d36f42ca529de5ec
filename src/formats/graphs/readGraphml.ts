import { assertWithin } from '../limits.js';
import type { Draft } from '../reading/draft.js';
import { visitXml, type XmlElement } from '../text/visitXml.js';
import { addGraph, propertyName, type GraphItem } from './addGraph.js';

export function readGraphml(draft: Draft, file: string, text: string): void {
  const keyNames = new Map<string | undefined, string>();
  /** The `data` of each element that is still open, or a graph. */
  const data = new Map<XmlElement | undefined, Map<string, string>>();
  const nodes: GraphItem[] = [];
  const edges: GraphItem[] = [];
  let graph: XmlElement | undefined;
  let isDirected = false;

  function collect(items: GraphItem[], element: XmlElement): void {
    const properties = data.get(element) ?? new Map<string, string>();
    data.delete(element);
    for (const name of ['id', 'source', 'target']) {
      properties.set(name, element.attributes[name] ?? '');
    }
    assertWithin('rows', items.push({ line: element.line, properties }), file);
    graph = element.parent;
  }

  visitXml({ file }, text, {
    key: ({ attributes }) => keyNames.set(attributes.id, attributes['attr.name'] ?? ''),
    data: ({ parent, attributes: { key = '' }, text }) => {
      draft.spend('cells');
      const properties = data.get(parent) ?? new Map<string, string>();
      data.set(parent, properties.set(propertyName(keyNames.get(key) || key), text));
      assertWithin('rows', data.size, file);
    },
    node: (node) => collect(nodes, node),
    edge: (edge) => {
      collect(edges, edge);
      const byDefault = edge.parent?.attributes.edgedefault === 'directed';
      isDirected ||= (edge.attributes.directed ?? `${byDefault}`) === 'true';
    },
    hyperedge: ({ line }) => {
      draft.fault(
        { file, line },
        'INVALID_VALUE',
        'A span has two ends: it cannot be a hyperedge.',
      );
    },
  });
  const properties = data.get(graph) ?? new Map<string, string>();
  addGraph(draft, file, { properties, nodes, edges, isDirected });
}
