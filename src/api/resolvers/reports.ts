import { ROADMAP_FILES } from '../../planning/roadmaps/findRoadmaps.js';
import type { Resolvers } from '../generated/types.js';
import { encodeId } from '../globalId.js';

const FORMATS = { REPORT: 'HTML', XLSX: 'XLSX' } as const;

export const reportResolvers: Resolvers = {
  Roadmap: {
    export: (roadmap, { format }, { run }) => run('roadmapReport', roadmap, FORMATS[format]),
    downloadUrl: ({ networkId, id }, { file }) =>
      `/downloads/${encodeId('Roadmap', networkId, id)}/${ROADMAP_FILES[FORMATS[file]]}`,
  },
};
