import { isoText } from "../iso.ts";
import { tagOf } from "../values.ts";
import { expected, type FAIL, refuse } from "./failure.ts";
import { type Key, unfit, unwritable } from "./write.ts";

/** RFC 3339, plain dates, short offsets, and the six-digit years that `toISOString` gives past 9999. */
const DATE =
  /^(?:\d{4}|[+-]\d{6})-\d\d-\d\d(?:[Tt ]\d\d:\d\d:\d\d(?:\.\d+)?(?:[Zz]|[+-]\d\d(?::?\d\d)?)?)?$/;

const MINUTE = 60_000;
const DAY = 86_400_000;

const pairAt = (text: string, index: number): number =>
  text.charCodeAt(index) * 10 + text.charCodeAt(index + 1) - 528;

const daysIn = (year: number, month: number): number =>
  month === 2
    ? year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0)
      ? 29
      : 28
    : 30 + ((month + (month >> 3)) & 1);

/** Counted in years that start in March, so that a leap day is the last of its year. */
function daysSince1970(year: number, month: number, day: number): number {
  const years = month < 3 ? year - 1 : year;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  return years * 365 + leapDays + Math.floor((153 * ((month + 9) % 12) + 2) / 5) + day - 719_469;
}

function dateAt(time: number): Date | typeof FAIL {
  return Math.abs(time) <= 1e8 * DAY ? new Date(time) : refuse("the date is out of range");
}

/** `place` turns a time with no offset, counted as if in UTC, into a date. */
function parseDate(
  json: unknown,
  place?: (local: number) => Date | typeof FAIL,
): Date | typeof FAIL {
  if (typeof json !== "string") {
    if (tagOf(json as object) !== "Date") return expected("date string", json);
    return dateAt((json as Date).getTime());
  }
  if (!DATE.test(json))
    return refuse("expected an RFC 3339 date, such as 1999-12-31 or 1999-12-31T23:59:59Z");
  const at = json[4] === "-" ? 4 : 7;
  const year = at === 4 ? pairAt(json, 0) * 100 + pairAt(json, 2) : +json.slice(0, 7);
  const month = pairAt(json, at + 1);
  const day = pairAt(json, at + 4);
  if (month < 1 || month > 12 || day < 1 || day > daysIn(year, month))
    return refuse("impossible date: the calendar has no such day");
  let time = daysSince1970(year, month, day) * DAY;
  if (json.length === at + 6) return (place ?? dateAt)(time);

  const hour = pairAt(json, at + 7);
  const minute = pairAt(json, at + 10);
  const second = pairAt(json, at + 13);
  // A leap second counts as the first of the next minute, as it does in POSIX time. It ends an
  // hour of UTC, and zones are a whole number of quarter hours from that.
  if (hour > 23 || minute > 59 || second > (minute % 15 === 14 ? 60 : 59))
    return refuse("impossible date: the day has no such time");
  time += (hour * 60 + minute) * MINUTE + second * 1000;
  let end = at + 15;
  if (json[end] === ".") {
    for (
      let weight = 100, digit;
      (digit = json.charCodeAt(++end) - 48) >= 0 && digit <= 9;
      weight = (weight / 10) | 0
    )
      time += digit * weight;
  }
  if (end === json.length)
    return place
      ? place(time)
      : refuse(
          "ambiguous date: the time has no offset; add `Z` or one such as `+02:00`, or give the field a `timeZone`",
        );
  const isUtc = end === json.length - 1;
  if (!isUtc && (pairAt(json, end + 1) > 23 || minutesAt(json, end) > 59))
    return refuse("impossible date: there is no such offset");
  if (!isUtc) time -= offsetAt(json, end);
  return second === 60 && minute !== 59 && Math.floor(time / MINUTE) % 60 !== 0
    ? refuse("impossible date: the day has no such time")
    : dateAt(time);
}

/** The minutes of the offset that ends the text: `+02:00`, `+0200` or `+02`. */
const minutesAt = (text: string, index: number): number =>
  text.length > index + 3 ? pairAt(text, text.length - 2) : 0;

const offsetAt = (text: string, index: number): number =>
  (text[index] === "-" ? -1 : 1) * (pairAt(text, index + 1) * 60 + minutesAt(text, index)) * MINUTE;

export const readDate = (json: unknown): Date | typeof FAIL => parseDate(json);

const formats = /* @__PURE__ */ new Map<string, Intl.DateTimeFormat>();

function zoneOffset(zone: string, time: number): number {
  if (!formats.has(zone))
    formats.set(
      zone,
      new Intl.DateTimeFormat("en-US", { timeZone: zone, timeZoneName: "longOffset" }),
    );
  const [, offset = "+00:00", seconds = 0] = /GMT(.\d\d:\d\d)?(?::(\d\d))?/.exec(
    formats.get(zone)!.format(time),
  )!;
  return offsetAt(offset, 0) + (offset[0] === "-" ? -1000 : 1000) * +seconds;
}

/** `zone` is an offset such as `+02:00`, or a name such as `Europe/Berlin`. */
export const readZonedDate = (json: unknown, zone: string): Date | typeof FAIL =>
  parseDate(json, (local) => {
    if (/^[+-]/.test(zone)) return dateAt(local - offsetAt(zone, 0));
    if (Math.abs(local) > (1e8 - 2) * DAY) return dateAt(Infinity);
    const offsets = new Set([zoneOffset(zone, local - DAY), zoneOffset(zone, local + DAY)]);
    const [offset, other] = [...offsets].filter((each) => zoneOffset(zone, local - each) === each);
    if (offset === undefined)
      return refuse(`impossible date: the clocks of ${zone} skip that time`);
    return other === undefined
      ? dateAt(local - offset)
      : refuse(`ambiguous date: the clocks of ${zone} show that time twice; add an offset`);
  });

export function writeDate(value: Date, key: Key): string {
  if (!value?.getTime) throw unfit("Date", value, key);
  if (Number.isNaN(value.getTime())) throw unwritable("an invalid Date has no JSON form", key);
  return isoText(value);
}
