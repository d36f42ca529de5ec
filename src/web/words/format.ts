/** In the browser's zone, which it names. */
export function moment(instant: string): string {
  return new Date(instant).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'long' });
}

/** `NO_DESIGN_FOUND` reads "No design found". */
export function words(constant: string): string {
  return capitalised(constant.toLowerCase().replaceAll('_', ' '));
}

export function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}
