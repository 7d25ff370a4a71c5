const DAY = 86_400_000;
const FURTHEST = 730 * DAY;

/** The start of a date such as 2027-03-31 in this time zone, or an instant. */
export const timeOf = (text: string): number => Date.parse(text.length === 10 ? `${text}T00:00` : text);

export interface Timeline {
  /** From 0 at the left to 100 at the right. What lies beyond is at the edge. */
  place: (time: number) => number;
  marks: { time: number; text: string }[];
}

/** Whole months around some times and today, and no more than two years either way. */
export function timelineOf(times: number[], now: number): Timeline {
  const first = new Date(Math.max(Math.min(now, ...times), now - FURTHEST));
  const last = new Date(Math.min(Math.max(now + 14 * DAY, ...times.map((time) => time + 3 * DAY)), now + FURTHEST));
  const span = (last.getFullYear() - first.getFullYear()) * 12 + last.getMonth() - first.getMonth() + 1;
  const step = [1, 2, 3, 6].find((months) => span <= months * 8) ?? 12;
  const offset = first.getMonth() % step;
  const month = (index: number) => new Date(first.getFullYear(), first.getMonth() - offset + index, 1);
  const [start, end] = [month(0).getTime(), month(offset + span).getTime()];
  return {
    place: (time) => Math.max(0, Math.min(100, ((time - start) / (end - start)) * 100)),
    marks: Array.from({ length: Math.ceil((offset + span) / step) }, (_, i) => month(i * step)).map((date, i) => ({
      time: date.getTime(),
      text: date.toLocaleDateString(undefined, { month: "short", year: i === 0 || date.getMonth() === 0 ? "numeric" : undefined }),
    })),
  };
}
