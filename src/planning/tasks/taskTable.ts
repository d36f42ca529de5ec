/* eslint-disable @typescript-eslint/explicit-function-return-type -- Each is its module's type. */
/**
 * The use cases whose work grows with a network, each under its exported name. They take the planner
 * first. Their other arguments and their results must survive a structured clone.
 */
const analyses = () => import('../analyses.js');
const createNetwork = () => import('../networks/createNetwork.js');
const deriveInputs = () => import('../inputs/deriveInputs.js');
const downloads = () => import('../downloads.js');
const editInput = () => import('../inputs/editInput.js');
const wholeInputs = () => import('../history/wholeInputs.js');

export const TASKS = {
  createNetwork,
  cloneNetwork: createNetwork,
  importNetwork: () => import('../networks/importNetwork.js'),
  syncNetwork: () => import('../inputs/syncNetwork.js'),
  createInput: editInput,
  updateInput: editInput,
  deleteInput: editInput,
  updateSettings: editInput,
  addPotentialEdges: deriveInputs,
  applyPreset: deriveInputs,
  adoptDesign: () => import('../inputs/adoptDesign.js'),
  applyMetrics: () => import('../inputs/applyMetrics.js'),
  keepLeftovers: () => import('../inputs/leftovers.js'),

  requestSolve: () => import('../runs/requestSolve.js'),
  replayRun: () => import('../runs/replayRun.js'),
  startStudy: () => import('../studies/startStudy.js'),
  startRoadmap: () => import('../roadmaps/startRoadmap.js'),
  loadSolveRequest: () => import('../runs/loadSolveRequest.js'),
  loadRoadmapRequest: () => import('../roadmaps/loadRoadmapRequest.js'),
  finishRun: () => import('../runs/finishRun.js'),
  finishRoadmap: () => import('../roadmaps/finishRoadmap.js'),

  validateInputs: analyses,
  exactModel: analyses,
  evaluate: analyses,
  readCanonicalText: wholeInputs,
  readHash: wholeInputs,
  diffInputs: wholeInputs,
  readOverrides: () => import('../history/readOverrides.js'),
  findInputRows: () => import('../inputs/findInputRows.js'),
  layOut: () => import('../history/layOut.js'),
  traceParts: () => import('../designs/traceStored.js'),
  readPricedParts: () => import('../designs/designCosts.js'),
  readBuildStatus: () => import('../designs/readBuildStatus.js'),
  checkIntegrity: () => import('../audit/checkIntegrity.js'),

  exportInputs: downloads,
  exportDesign: downloads,
  designMap: downloads,
  bundleText: downloads,
  designDownload: downloads,
  roadmapDownload: downloads,
  networkDownload: downloads,
  roadmapReport: () => import('../reports/storedReports.js'),
};
