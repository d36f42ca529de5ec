export const COLOUR = {
  paper: '#ffffff',
  ink: '#17202e',
  muted: '#5d6878',
  rule: '#dde2e9',
  fibre: '#dde2e9',
  station: '#8b96a6',
  failure: '#d9420b',
  deadLink: '#f0a07e',
  traced: '#1560d4',
  untraced: '#b4bdca',
} as const;

/** Around everything on the page, in pixels. */
export const MARGIN = 36;
