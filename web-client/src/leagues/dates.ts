/** As a date field holds it, in the reader's time zone. */
export function dayOf(time: number): string {
  const date = new Date(time);
  return new Date(time - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

/** When the day starts for the reader, or so many days later. An empty field has no time. */
export function startOf(day: string, daysLater = 0): number | null {
  const date = new Date(`${day}T00:00`);
  date.setDate(date.getDate() + daysLater);
  return Number.isNaN(date.getTime()) ? null : date.getTime();
}
