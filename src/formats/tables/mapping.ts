import type { ImportMapping, SheetMapping, SheetReport } from '../importOptions.js';

/** The mapping that reads these sheets in the same way. What was not recognised stays open. */
export function mappingOf(reports: readonly SheetReport[]): ImportMapping {
  const sheets = reports.map((report): SheetMapping => {
    const { name, table, ignored, headerRow, matrix } = report;
    const sheet = { name, ...(ignored ? { ignore: true } : { table }) };
    if (matrix) return { ...sheet, matrix };
    const columns = report.columns.map(({ heading, occurrence, field, unit, mapped }) => ({
      heading,
      ...(occurrence > 1 && { occurrence }),
      ...(mapped && !field ? { ignore: true } : { field }),
      ...(unit && { unit }),
    }));
    const isStacked = reports.some(
      (other) => other !== report && other.file === report.file && other.name === name,
    );
    return { ...sheet, ...((headerRow > 1 || isStacked) && { headerRow }), columns };
  });
  return { sheets };
}
