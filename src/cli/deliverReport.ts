/** The reports that commands on files write. */
import type { ReportFormat } from '../formats/report/writeReport.js';
import type { UnmeasuredSubject } from '../planning/reports/withHeadroom.js';
import { deliver } from './files.js';

/** Writes each format that has a path. A null one is standard output. */
export async function deliverReport(
  unmeasured: UnmeasuredSubject,
  paths: Partial<Record<ReportFormat, string | null>>,
): Promise<void> {
  const formats = (['HTML', 'XLSX'] as const).filter((format) => paths[format] !== undefined);
  if (formats.length === 0) return;
  const { withHeadroom } = await import('../planning/reports/withHeadroom.js');
  const { writeReport } = await import('../formats/report/writeReport.js');
  const subject = withHeadroom(unmeasured, formats);
  for (const format of formats) {
    await deliver(await writeReport(subject, format), paths[format] ?? undefined);
  }
}
