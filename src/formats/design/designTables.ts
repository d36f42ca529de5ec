export const DESIGN_TABLES = [
  'LINKS',
  'BILL_OF_MATERIALS',
  'TUNNELS',
  'SPANS',
  'ORDER_LIST',
] as const;

export type DesignTable = (typeof DESIGN_TABLES)[number];
