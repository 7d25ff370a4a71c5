import { expect, type Page, test } from "../../tests/web/src/harness";

const TASKS = 10_000;
const LOADS = 5;
const FRAMES = 300;
const PIXELS_A_FRAME = 60;
const STATUSES = ["backlog", "backlog", "backlog", "backlog", "todo", "todo", "todo", "in-progress", "review", "done"];

const percentile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1] ?? Number.NaN;

function taskOf(n: number): object {
  return {
    title: `Task ${n}: ${"make the importer faster ".repeat(1 + (n % 3))}`,
    status: STATUSES[n % STATUSES.length],
    priority: ["low", "medium", "medium", "high"][n % 4],
    labels: [`area-${n % 12}`],
    assignees: n % 3 === 0 ? [] : [`person-${n % 7}`],
    body: "Some words about it.",
  };
}

/** Notes the time from the start of navigation to the frame after the first task is drawn. */
function watchForTasks(): void {
  new MutationObserver((_, observer) => {
    if (!document.querySelector("[data-task]")) return;
    observer.disconnect();
    requestAnimationFrame(() => setTimeout(() => performance.mark("usable")));
  }).observe(document, { childList: true, subtree: true });
}

async function usableAfter(page: Page): Promise<number> {
  return (
    await page.waitForFunction(() => performance.getEntriesByName("usable")[0]?.startTime, null, { polling: 250 })
  ).jsonValue() as Promise<number>;
}

/** Scrolls a list at every frame, and returns the times between frames. */
function scroll(page: Page, selector: string): Promise<number[]> {
  return page
    .locator(selector)
    .first()
    .evaluate(
      async (list, [frames = 0, pixels = 0]) => {
        const times: number[] = [];
        while (times.length <= frames) {
          times.push(await new Promise(requestAnimationFrame));
          list.scrollTop += pixels;
        }
        return times.slice(1).map((time, i) => time - (times[i] ?? 0));
      },
      [FRAMES, PIXELS_A_FRAME],
    );
}

test(`the web board on ${TASKS} tasks`, async ({ app, page, world }) => {
  test.setTimeout(600_000);
  world.lane("init");
  world.create(...Array.from({ length: TASKS }, (_, n) => taskOf(n)));
  world.list("--limit", "1");
  await page.addInitScript(watchForTasks);

  const lines = ["| View | Usable, median | Slowest load | Frame, median | Frame, 99th percentile |", "|---|---|---|---|---|"];
  for (const [name, path, list] of [
    ["Board", "/board", ".column-cards"],
    ["Table", "/table", ".task-table"],
    ["Swimlanes", "/lanes?by=assignee", ".lanes"],
  ] as const) {
    const loads: number[] = [];
    while (loads.length < LOADS) {
      await page.goto("about:blank");
      await app.open(path);
      loads.push(await usableAfter(page));
    }
    const frames = await scroll(page, list);
    await expect(page.locator(list).first().locator("[data-task]").first()).toBeAttached();
    const figures = [percentile(loads, 0.5), percentile(loads, 1), percentile(frames, 0.5), percentile(frames, 0.99)];
    lines.push(`| ${name} | ${figures.map((figure) => `${Math.round(figure)} ms`).join(" | ")} |`);
  }
  console.log(lines.join("\n"));
});
