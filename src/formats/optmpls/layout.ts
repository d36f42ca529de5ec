/** The OPTMPLS format: appendix A of the thesis. */

/** In the order in which they are written, each with the statement that counts its rows. */
export const TABLES = {
  DataNodes: { count: 'nDataNodes', columns: ['DataNodeId', 'DataNodeName', 'IsReal'] },
  DataEdgeNodes: { count: null, columns: ['DataNodeId'] },
  DataAccessNodes: { count: null, columns: ['DataNodeId'] },
  DataEdges: { count: 'nDataArcs', columns: ['DataEdgeId', 'OrgDataNodeId', 'DestDataNodeId'] },
  Traffic: {
    count: 'nTraffic',
    columns: ['TrafficId', 'OrgDataNodeId', 'DestDataNodeId', 'Committed', 'Excess'],
  },
  TranspNodes: {
    count: 'nTranspNodes',
    columns: ['TranspNodeId', 'TranspNodeName', 'CoordX', 'CoordY'],
  },
  TranspArcs: {
    count: 'nTranspArcs',
    columns: ['TranspArcId', 'OrgTranspNodeId', 'DestTranspNodeId', 'Length'],
  },
  Techno: { count: 'nTechnology', columns: ['TechnoId', 'Bandwidth', 'Price'] },
  NetworkStations: {
    count: 'nNetworkStation',
    columns: ['NetworkStationId', 'DataNodeId', 'TranspNodeId'],
  },
  ZetaQ: { count: null, columns: ['BW', 'ZQ'] },
} as const;

export type TableName = keyof typeof TABLES;
export const TABLE_NAMES = Object.keys(TABLES) as TableName[];

/** The headers that no setting holds. */
export const NOTED_HEADERS = ['TranspName', 'User', 'Date'] as const;

/** The attribute that carries a header or column for which the model has no field. */
export function noteName(
  name: (typeof NOTED_HEADERS)[number] | 'Id' | 'IsReal' | 'NetworkStationId',
): string {
  return `optmpls${name}`;
}
