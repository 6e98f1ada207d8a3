const DAY = 86_400_000;

const ones = (value: number): number => 48 + (value % 10);
const tens = (value: number): number => ones((value / 10) | 0);

/** What `toISOString` gives for a valid date, without the engine's slow, general formatter. */
export function isoText(date: Date): string {
  const time = date.getTime();
  if (!(time >= 0 && time < 2.5e14)) return date.toISOString();
  const days = (time / DAY) | 0;
  const ms = (time - days * DAY) | 0;
  // Counted in years that start in March, so that a leap day is the last of its year.
  const era = ((days + 719_468) / 146_097) | 0;
  const dayOfEra = days + 719_468 - era * 146_097;
  const yearOfEra =
    ((dayOfEra - ((dayOfEra / 1460) | 0) + ((dayOfEra / 36_524) | 0) - ((dayOfEra / 146_096) | 0)) /
      365) |
    0;
  const dayOfYear = dayOfEra - 365 * yearOfEra - (yearOfEra >> 2) + ((yearOfEra / 100) | 0);
  const fromMarch = ((5 * dayOfYear + 2) / 153) | 0;
  const day = dayOfYear - (((153 * fromMarch + 2) / 5) | 0) + 1;
  const month = ((fromMarch + 2) % 12) + 1;
  const year = era * 400 + yearOfEra + (month < 3 ? 1 : 0);
  const century = (year / 100) | 0;
  const hour = (ms / 3_600_000) | 0;
  const minute = ((ms / 60_000) | 0) % 60;
  const second = ((ms / 1000) | 0) % 60;
  // prettier-ignore
  return String.fromCharCode(
    tens(century), ones(century), tens(year), ones(year), 45, tens(month), ones(month), 45, tens(day), ones(day), 84,
    tens(hour), ones(hour), 58, tens(minute), ones(minute), 58, tens(second), ones(second), 46,
    ones((ms / 100) | 0), tens(ms), ones(ms), 90,
  );
}
