/** "1 task", "2,000 tasks". */
export const plural = (count: number, noun: string): string => `${count.toLocaleString()} ${noun}${count === 1 ? "" : "s"}`;

/** A name such as "in-progress" as a heading: "In progress". */
export const heading = (name: string): string => name.replace(/[-_]/g, " ").replace(/^./u, (first) => first.toUpperCase());
