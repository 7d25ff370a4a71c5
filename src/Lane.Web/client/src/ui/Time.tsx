import { signal } from "@preact/signals";

const MINUTE = 60_000;
const minute = signal(0);
setInterval(() => minute.value++, MINUTE);

const DAY = new Intl.DateTimeFormat(undefined, { month: "short", day: "numeric" });
const DAY_OF_YEAR = new Intl.DateTimeFormat(undefined, { month: "short", day: "numeric", year: "numeric" });
const INSTANT = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

/** A date such as 2027-03-31, or the day of an instant, in this time zone. */
export function formatDay(text: string): string {
  const date = new Date(text.length === 10 ? `${text}T00:00` : text);
  return Number.isNaN(date.getTime()) ? text : (date.getFullYear() === new Date().getFullYear() ? DAY : DAY_OF_YEAR).format(date);
}

export function formatInstant(text: string): string {
  return Number.isNaN(Date.parse(text)) ? text : INSTANT.format(new Date(text));
}

function distance(instant: string): string {
  const minutes = (Date.now() - Date.parse(instant)) / MINUTE;
  const size = Math.abs(minutes);
  if (size < 1) return "just now";
  if (!(size < 14 * 1440)) return formatDay(instant);
  const amount = size < 60 ? `${Math.floor(size)}m` : size < 1440 ? `${Math.floor(size / 60)}h` : `${Math.floor(size / 1440)}d`;
  return minutes < 0 ? `in ${amount}` : `${amount} ago`;
}

/** An instant as its distance from now, kept up to date. */
export function Time({ at }: { at: string }) {
  void minute.value;
  return (
    <time dateTime={at} title={formatInstant(at)}>
      {distance(at)}
    </time>
  );
}
