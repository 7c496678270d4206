const DAY_MS = 86_400_000;

/** Whether a text is a day of the calendar, as `YYYY-MM-DD`. Such texts compare in date order. */
export function isDate(text: string): boolean {
  const time = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : NaN;
  return !Number.isNaN(time) && dateOf(new Date(time)) === text;
}

/** The day in UTC, so that a laptop and a runner agree. */
export function dateOf(time: Date): string {
  return time.toISOString().slice(0, 10);
}

export function daysBetween(from: string, to: string): number {
  return Math.round((Date.parse(to) - Date.parse(from)) / DAY_MS);
}
