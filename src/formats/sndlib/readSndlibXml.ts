import { assertWithin } from '../limits.js';
import type { Draft } from '../reading/draft.js';
import { childOf, childText, visitXml, type XmlElement } from '../text/visitXml.js';
import { addTopology } from '../topology/addTopology.js';
import { emptyTopology, type TopologyLink } from '../topology/topology.js';

export function readSndlibXml(draft: Draft, file: string, text: string): void {
  const topology = emptyTopology(file, true);
  const { nodes, links, demands } = topology;
  const linkOf = (element: XmlElement): TopologyLink => ({
    place: { file, line: element.line },
    key: element.attributes.id?.trim(),
    source: childText(element, 'source'),
    target: childText(element, 'target'),
  });
  const push = <Row>(rows: Row[], row: Row): void => assertWithin('rows', rows.push(row), file);
  visitXml({ file }, text, {
    unit: ({ text }) => (topology.trafficUnit = text.trim()),
    node: (node) => {
      const type = node.parent?.attributes.coordinatesType;
      if (type) topology.coordinates = type === 'geographical' ? 'GEOGRAPHIC' : 'PLANAR';
      const [x, y] = ['x', 'y'].map((axis) => childText(childOf(node, 'coordinates'), axis));
      push(nodes, { place: { file, line: node.line }, id: node.attributes.id?.trim(), x, y });
    },
    link: (link) => push(links, linkOf(link)),
    demand: (demand) =>
      push(demands, { ...linkOf(demand), value: childText(demand, 'demandValue') }),
  });
  addTopology(draft, topology);
}
