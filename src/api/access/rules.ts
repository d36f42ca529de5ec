/** Who may do what. ADMIN may do everything, and is not listed. */
import type { Role } from '../../planning/keys/roles.js';

export interface Rule {
  /** The caller needs one of them. Null lets in even a caller without a role. */
  readonly roles: readonly Role[] | null;
  /** Where the arguments hold a network's key. Ids are found by their type. */
  readonly networkKeyAt?: readonly string[];
}

export const READ: Rule = { roles: ['VIEWER', 'PLANNER', 'INTEGRATOR', 'AUDITOR', 'APPROVER'] };
const AUDIT: Rule = { roles: ['AUDITOR', 'APPROVER', 'PLANNER'] };
const PLAN: Rule = { roles: ['PLANNER'] };
const INTEGRATE: Rule = { roles: ['PLANNER', 'INTEGRATOR'] };
const DECIDE: Rule = { roles: ['APPROVER'] };
const ADMINISTER: Rule = { roles: [] };
const INPUT_KEY = ['input', 'key'];

const INPUT_TYPES = [
  'Station',
  'TransportLink',
  'DataNode',
  'PotentialEdge',
  'Technology',
  'Traffic',
  'ExcessCurvePoint',
  'RiskGroup',
  'CutPair',
  'ExistingLink',
  'ExistingAccessLink',
];

const inputEdits = INPUT_TYPES.flatMap((type) =>
  ['create', 'update', 'delete'].map((verb) => [`Mutation.${verb}${type}`, PLAN] as const),
);

/** Every root field needs a rule. Any other field without one is open to whoever reached it. */
export const FIELD_RULES: Readonly<Record<string, Rule>> = {
  'Query.caller': { roles: null },
  'Query.node': READ,
  'Query.network': { ...READ, networkKeyAt: ['key'] },
  'Query.networks': READ,
  'Query.inputRows': READ,
  'Query.compareDesigns': READ,
  'Query.evaluate': READ,
  'Query.template': READ,
  'Query.fieldChoices': READ,
  'Query.solverVersion': READ,

  'Mutation.createNetwork': { ...INTEGRATE, networkKeyAt: INPUT_KEY },
  'Mutation.importNetwork': { ...INTEGRATE, networkKeyAt: INPUT_KEY },
  'Mutation.saveMapping': INTEGRATE,
  'Mutation.deleteMapping': INTEGRATE,
  'Mutation.syncNetwork': INTEGRATE,
  'Mutation.generatePotentialEdges': INTEGRATE,
  'Mutation.solve': INTEGRATE,
  'Mutation.cancelRun': INTEGRATE,

  'Mutation.cloneNetwork': { ...PLAN, networkKeyAt: INPUT_KEY },
  'Mutation.updateNetwork': PLAN,
  'Mutation.archiveNetwork': PLAN,
  'Mutation.applyPreset': PLAN,
  'Mutation.keepLeftovers': PLAN,
  'Mutation.adoptDesign': PLAN,
  'Mutation.applyMetrics': PLAN,
  'Mutation.startStudy': PLAN,
  'Mutation.cancelStudy': PLAN,
  'Mutation.startRoadmap': PLAN,
  'Mutation.cancelRoadmap': PLAN,
  'Mutation.proposeDesign': PLAN,
  ...Object.fromEntries(inputEdits),

  'Mutation.replayRun': { roles: ['PLANNER', 'AUDITOR'] },
  'Mutation.approveDesign': DECIDE,
  'Mutation.rejectDesign': DECIDE,
  'Mutation.supersedeDesign': DECIDE,

  // A webhook's id names no network, so planning/webhooks holds an admin to their own.
  'Query.webhooks': ADMINISTER,
  'Query.webhook': ADMINISTER,
  'Mutation.createWebhook': ADMINISTER,
  'Mutation.updateWebhook': ADMINISTER,
  'Mutation.rotateWebhookSecret': ADMINISTER,
  'Mutation.deleteWebhook': ADMINISTER,
  'Mutation.testWebhook': ADMINISTER,
  'Mutation.resendWebhookDeliveries': ADMINISTER,

  'Subscription.runProgress': READ,
  'Subscription.studyProgress': READ,
  'Subscription.roadmapProgress': READ,
  'Subscription.networkChanged': READ,

  'Network.integrity': AUDIT,
  'Design.auditBundle': AUDIT,
};

export function downloadRule(file: string): Rule {
  return file === 'bundle.json' ? AUDIT : READ;
}
