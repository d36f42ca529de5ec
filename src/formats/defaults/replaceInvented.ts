/** Real prices or traffic take the place of made-up ones, which would distort a design beside them. */
import { listSome, quote } from '../../model/finding.js';
import { givesRealFigures } from '../../model/inputs/invented.js';
import { LINK_KINDS, type LinkKind } from '../../model/inputs/linkBuild.js';
import { valuesOf } from '../../model/inputs/rows.js';
import { TRAFFIC_FIGURES } from '../../model/inputs/traffic.js';
import type { Draft, DraftRow } from '../reading/draft.js';
import { mergedRows } from '../reading/mergedRows.js';

/** The figure that defaults make up, and those that are a real figure in its place. */
const FIGURES = {
  technologies: { invented: 'costPerKm', real: ['costPerKm', 'fixedCost'] },
  traffic: {
    invented: 'committedMbps',
    real: TRAFFIC_FIGURES,
  },
};

export function replaceInvented(draft: Draft): void {
  const technologies = outdatedKeys(draft, 'technologies');
  const inUse = LINK_KINDS.flatMap((kind) => moveLinks(draft, kind, technologies));
  for (const key of inUse) technologies.delete(key);
  remove(draft, 'technologies', technologies);
  remove(draft, 'traffic', outdatedKeys(draft, 'traffic'));
}

/** The invented rows that the files' real ones do not list. No made-up figure stays in the others. */
function outdatedKeys(draft: Draft, kind: keyof typeof FIGURES): Set<string> {
  const { invented, real } = FIGURES[kind];
  const rows = (draft.rows[kind] as DraftRow[]).map(({ values }) => valuesOf(values));
  const keys = new Set(draft.base[kind].flatMap((row) => (row.invented ? [row.key] : [])));
  const isReal = (values: (typeof rows)[number]): boolean =>
    real.some((name) => values[name] != null);
  // A file that marks rows itself, as an export does, means them to stay.
  const replaces = rows.some(isReal) && !rows.some((values) => values.invented);
  for (const values of rows) {
    if (!keys.delete(values.key as string) || values.invented != null) continue;
    if (isReal(values)) Object.assign(values, { [invented]: values[invented] ?? 0 });
    else if (givesRealFigures(kind, values)) Object.assign(values, { invented: true });
  }
  return replaces ? keys : new Set();
}

/** An existing link goes over to the real technology of its speed. Without one, it keeps its own, which is returned. */
function moveLinks(draft: Draft, kind: LinkKind, outdated: ReadonlySet<string>): string[] {
  if (outdated.size === 0) return [];
  const technologies = mergedRows(draft, 'technologies');
  const listed = new Map(draft.rows[kind].map(({ values }) => [values.key, values]));
  const inUse: string[] = [];
  for (const [key, { technology }] of mergedRows(draft, kind)) {
    if (!outdated.has(technology as string)) continue;
    const { capacityMbps } = technologies.get(technology)!;
    const heirs = draft.rows.technologies.filter(({ values }) =>
      [values.speedMbps, values.capacityMbps].includes(capacityMbps),
    );
    if (heirs.length !== 1) inUse.push(technology as string);
    else if (listed.has(key)) listed.get(key)!.technology = heirs[0].values.key;
    else draft.add(kind, { key, technology: heirs[0].values.key });
  }
  return inUse;
}

function remove(draft: Draft, kind: keyof typeof FIGURES, keys: Set<string>): void {
  if (keys.size === 0) return;
  for (const key of keys) draft.deletions.push({ kind, key });
  const what = kind === 'traffic' ? 'rows of traffic' : kind;
  const message = `The file's figures take the place of the made-up ones, so the invented ${what} are deleted (${keys.size}): ${listSome([...keys].map(quote))}.`;
  draft.warnings.push({ code: 'INVENTED_REPLACED', message });
}
