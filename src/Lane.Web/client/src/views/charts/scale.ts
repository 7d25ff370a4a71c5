export interface Tick {
  value: number;
  text: string;
}

/** Round values from 0 to at least `most`, about four steps apart. */
function roundSteps(most: number): number[] {
  const rough = Math.max(most, 1) / 4;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = Math.max(1, power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10));
  return Array.from({ length: Math.ceil(Math.max(most, 1) / step) + 1 }, (_, i) => i * step);
}

export const countTicks = (most: number): Tick[] => roundSteps(most).map((value) => ({ value, text: value.toLocaleString() }));

const UNITS = [
  { seconds: 86_400, sign: "d" },
  { seconds: 3600, sign: "h" },
  { seconds: 60, sign: "m" },
];

const unitFor = (seconds: number) => UNITS.find((unit) => seconds >= unit.seconds) ?? { seconds: 1, sign: "s" };

export function durationTicks(most: number): Tick[] {
  const unit = unitFor(most / 2);
  return roundSteps(most / unit.seconds).map((value) => ({
    value: value * unit.seconds,
    text: value === 0 ? "0" : `${value}${unit.sign}`,
  }));
}

/** "45s", "12m", "3.5h", "20d". */
export function formatDuration(seconds: number): string {
  const unit = unitFor(seconds);
  const amount = Math.max(0, seconds) / unit.seconds;
  return `${amount.toLocaleString(undefined, { maximumFractionDigits: amount < 10 && unit.seconds > 1 ? 1 : 0 })}${unit.sign}`;
}
