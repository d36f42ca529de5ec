import { evidenceOf, runEventsOf, type AuditBundle } from './bundle.js';

/** Says so if the design repeats another, whose decisions are not among the bundle's approvals. */
export function replayNotice(bundle: AuditBundle): string[] {
  const { replayOfId } = runEventsOf(evidenceOf(bundle)).requested.details;
  const original = bundle.events.find(
    ({ type, subjectId }) => type === 'RUN_REQUESTED' && subjectId === replayOfId,
  );
  if (!original) return [];
  return [
    `This design is a replay of the run that ${original.actor} asked for at ${original.at}. Decisions on that run's designs are not listed.`,
  ];
}
