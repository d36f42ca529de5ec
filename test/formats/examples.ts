/** One small network, a triangle, in each research format. */

export const SNDLIB = `?SNDlib native format; type: network; version: 1.0
# network triangle
META (
  unit = GBITPERSEC
)
NODES (
  A ( 0.00 0.00 )
  B ( 1.00 0.00 )
  C ( 0.00 1.00 )
)
LINKS (
  L1 ( A B ) 0.00 0.00 0.00 0.00 ( 40.00 25.55 )
  L2 ( B A ) 0.00 0.00 0.00 0.00 ( 40.00 25.55 )
  L3 ( B C ) 0.00 0.00 0.00 0.00 ( )
  L4 ( C A ) 0.00 0.00 0.00 0.00 ( )
)
DEMANDS (
  D1 ( A B ) 1 2.00 UNLIMITED
  D2 ( B A ) 1 3.00 UNLIMITED
)
ADMISSIBLE_PATHS (
  D1 (
    P_0 ( L1 )
  )
)
`;

const node = (id: string, x: number, y: number) =>
  `<node id="${id}"><coordinates><x>${x}</x><y>${y}</y></coordinates></node>`;
const ends = ([source, target]: string) => `<source>${source}</source><target>${target}</target>`;

export const SNDLIB_XML = `<?xml version="1.0" encoding="ISO-8859-1"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0">
<meta><unit>GBITPERSEC</unit></meta>
<networkStructure>
<nodes coordinatesType="geographical">${node('A', 0, 0)}${node('B', 1, 0)}${node('C', 0, 1)}</nodes>
<links>
${['AB', 'BA', 'BC', 'CA'].map((pair, at) => `<link id="L${at + 1}">${ends(pair)}</link>`).join('\n')}
</links>
</networkStructure>
<demands>
<demand id="D1">${ends('AB')}<demandValue>2.0</demandValue></demand>
<demand id="D2">${ends('BA')}<demandValue>3.0</demandValue></demand>
</demands>
</network>
`;

export const GML = `Creator "nobody"
graph [
  label "triangle"
  node [ id 0 label "S&#227;o &amp; Co" Longitude 0 Latitude 0 ]
  node [ id 1 label "Twin" Longitude 1 Latitude 0 ]
  node [ id 2 label "Twin" hyperedge 1 ]
  edge [ source 0 target 1 ]
  edge [ source 1 target 0 ]
  edge [ source 1 target 2 ]
  edge [ source 2 target 0 LengthKm 7 ]
  edge [ source 2 target 2 ]
]
`;

export const GRAPHML = `
<?xml version="1.0"?><graphml>
<key id="l" attr.name="label"/><key id="x" attr.name="Longitude"/><key id="y" attr.name="Latitude"/>
<key id="h" attr.name="hyperedge"/><key id="k" attr.name="length_km"/>
<graph edgedefault="undirected"><data key="l">triangle</data>
<node id="0"><data key="l">São &amp; Co</data><data key="x">0</data><data key="y">0</data></node>
<node id="1"><data key="l">Twin</data><data key="x">1</data><data key="y">0</data></node>
<node id="2"><data key="l">Twin</data><data key="h">1</data></node>
<edge source="0" target="2"><data key="k">7</data></edge>
<edge source="0" target="1"/><edge source="0" target="1"/>
<edge source="2" target="1"/><edge source="2" target="2"/>
</graph></graphml>
`;
