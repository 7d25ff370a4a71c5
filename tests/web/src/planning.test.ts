import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "./harness";

const daysAgo = (days: number) => new Date(Date.now() - days * 86_400_000).toISOString();

test("the graph shows the critical path, is walked by keys, and follows changes", async ({ app, page, world }) => {
  world.lane("init");
  await app.open("/graph");
  await expect(page.getByRole("heading", { name: "No task waits for another" })).toBeVisible();

  world.create(
    { key: "schema", title: "Schema" },
    { key: "api", title: "API", depends_on: ["@schema"] },
    { title: "Client", depends_on: ["@schema", "@api"] },
    { title: "Fixtures", depends_on: ["@schema"] },
    { title: "Alone" },
  );
  const card = (title: string) => page.locator(".graph-card", { hasText: title });
  await expect(page.locator(".graph-card.critical bdi")).toHaveText(["Schema", "API", "Client"]);
  await expect(page.locator(".graph-card")).toHaveCount(4);
  await expect(page.locator(".graph-lines path")).toHaveCount(3);
  await expect(card("Client")).toHaveAccessibleName(/On the critical path. Waits for L-\d, L-\d\./);
  await app.checkAccessibility();

  for (const key of ["l", "l", "j"]) await page.keyboard.press(key);
  await expect(card("Fixtures")).toBeFocused();
  await page.keyboard.press("f");
  await expect(page).toHaveURL(/\/graph\?task=4$/);
  await expect(page.locator(".graph-card bdi")).toHaveText(["Schema", "Fixtures"]);
  await page.keyboard.press("Escape");
  await card("API").click();
  await expect(page).toHaveURL(/\/task\/2$/);
});

test("a large graph is cut to what can be read, with no card over another", async ({ app, page, world }) => {
  world.lane("init");
  const earlier = (i: number) => (i < 12 ? [] : [...new Set([i - 12, (i * 7) % (i - 5)])].map((other) => `@t${other}`));
  world.create(...Array.from({ length: 400 }, (_, i) => ({ key: `t${i}`, title: `Step ${i}`, depends_on: earlier(i) })));
  await app.open("/graph");
  await expect(page.getByText("Showing 200 of 400 linked tasks")).toBeVisible();

  const boxes = await page.locator(".graph-card").evaluateAll((cards) => cards.map((card) => card.getBoundingClientRect().toJSON()));
  expect(boxes).toHaveLength(200);
  expect(boxes.filter((a) => boxes.some((b) => a !== b && a.left === b.left && a.top <= b.top && b.top < a.bottom))).toEqual([]);
  await expect(page.locator(".graph-card.critical")).toHaveCount(world.lane<{ critical_path: string[] }>("graph").critical_path.length);
});

test("the roadmap shows progress and health, and leads to the graph", async ({ app, page, world }) => {
  world.lane("init");
  await page.emulateMedia({ colorScheme: "dark" });
  await app.open("/roadmap");
  await expect(page.getByRole("heading", { name: "No open epics or milestones" })).toBeVisible();

  world.create(
    { key: "beta", title: "Beta", type: "milestone", due: daysAgo(3).slice(0, 10) },
    { key: "search", title: "Search", type: "epic" },
    { title: "Shipped", type: "epic", status: "done" },
    { title: "Index", parent: "@search", status: "done" },
    { title: "Ranking", parent: "@search", milestone: "@beta" },
  );
  await expect(page.locator(".roadmap-row")).toHaveText([/Beta.*Off track.*0 of 1 done.*3 days overdue/, /Search.*On track.*1 of 2 done/]);
  await expect(page.getByRole("progressbar", { name: "Progress of L-2" })).toHaveAttribute("aria-valuenow", "50");
  await app.checkAccessibility();

  await page.getByRole("button", { name: "All", exact: true }).click();
  await expect(page.locator(".roadmap-row")).toHaveCount(3);
  for (const key of ["j", "Tab", "Enter"]) await page.keyboard.press(key);
  await expect(page).toHaveURL(/\/graph\?task=1$/);
});

test("the charts give their numbers to the keyboard and as a table", async ({ app, page, world }) => {
  world.lane("init");
  await page.setViewportSize({ width: 390, height: 800 });
  await app.open("/charts");
  await expect(page.getByRole("heading", { name: "Nothing to measure yet" })).toBeVisible();

  const done = (title: string, created: number, started: number, closed: number) => {
    return { title, status: "done", created: daysAgo(created), started: daysAgo(started), closed: daysAgo(closed) };
  };
  const tasks = [done("Ancient", 300, 290, 200), done("Slow", 20, 15, 5), done("Quick", 9, 4, 2), { title: "Open", created: daysAgo(1) }];
  writeFileSync(join(world.root, "tasks.json"), JSON.stringify(tasks));
  world.lane("import", "../tasks.json");
  const reading = (name: string) => expect(page.getByRole("slider", { name }));
  await reading("Cumulative flow").toHaveAttribute("aria-valuetext", /Waiting 1, In progress 0, Done 3$/);
  await reading("Cycle time").toHaveAttribute("aria-valuetext", /Quick: Took 2d/);
  await page.getByRole("slider", { name: "Cycle time" }).press("Home");
  await reading("Cycle time").toHaveAttribute("aria-valuetext", /Slow: Took 10d/);
  await page.getByText("The numbers").click();
  await expect(page.getByRole("row")).toHaveCount(13);
  await app.checkAccessibility();

  await page.getByRole("button", { name: "All", exact: true }).click();
  await expect(page).toHaveURL(/\/charts\?since=all$/);
  await expect(page.locator(".plot .completed circle")).toHaveCount(3);
  await page.getByRole("slider", { name: "Cycle time" }).press("Home");
  await page.keyboard.press("Enter");
  await expect(page).toHaveTitle(/Ancient/);
});
