export const WRITABLE_FORMATS = ['OPTMPLS', 'JSON', 'CSV', 'XLSX'] as const;
export const FORMATS = [...WRITABLE_FORMATS, 'SNDLIB', 'SNDLIB_XML', 'GML', 'GRAPHML'] as const;

export type Format = (typeof FORMATS)[number];
export type WritableFormat = (typeof WRITABLE_FORMATS)[number];
