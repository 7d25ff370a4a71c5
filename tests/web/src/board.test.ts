import { expect, type Locator, type Page, test } from "./harness";

const column = (page: Page, name: string) => page.getByRole("region", { name, exact: true });
const card = (within: Page | Locator, title: string) => within.locator("a.card", { hasText: title });
const titles = (within: Locator) => within.locator("a.card .card-title");

/** Picks a card up and holds it just inside the top of the target. */
async function carry(page: Page, from: Locator, to: Locator): Promise<void> {
  await from.hover();
  await page.mouse.down();
  const box = await to.boundingBox();
  await page.mouse.move((box?.x ?? 0) + 30, (box?.y ?? 0) + 8, { steps: 4 });
}

async function drag(page: Page, from: Locator, to: Locator): Promise<void> {
  await carry(page, from, to);
  await page.mouse.up();
}

test("cards are dragged, ranked, moved by keys and undone, and a refused move goes back", async ({ app, page, world }) => {
  world.lane("init");
  world.lane("config", "set", "workflow.in-progress.limit", "1");
  world.create(
    { title: "Schema", status: "todo", key: "schema" },
    { title: "Search", status: "todo", depends_on: ["@schema"] },
    { title: "Logo", status: "todo", awaiting: "input" },
    { title: "Deploy", status: "in-progress" },
    { title: "Guide", checklist: ["Install", "Use"] },
  );
  world.lane("claim", "4", "--claim", "ben");
  const ranked = () => world.list("--status", "todo", "--sort", "rank").map((task) => task.title);
  await app.open("/");
  const [backlog, todo, active] = [column(page, "Backlog"), column(page, "Todo"), column(page, "In progress")];

  await test.step("what holds a task up is on its card", async () => {
    await expect(card(todo, "Search")).toContainText("Blocked");
    await expect(card(todo, "Logo")).toContainText("Needs input");
    await expect(card(active, "Deploy").getByTitle("Claimed by ben")).toBeVisible();
    await expect(card(backlog, "Guide")).toContainText("0/2");
    await expect(active.locator(".load")).toHaveText("1/1");
    await app.checkAccessibility();
  });

  await test.step("a drop moves and ranks as one change, which Undo takes back", async () => {
    await drag(page, card(backlog, "Guide"), card(todo, "Search"));
    await expect(titles(todo)).toHaveText(["Schema", "Guide", "Search", "Logo"]);
    await expect(app.toast("L-5: moved to Todo")).toBeVisible();
    expect(ranked()).toEqual(["Schema", "Guide", "Search", "Logo"]);
    await app.toast("L-5: moved to Todo").getByRole("button", { name: "Undo" }).click();
    await expect(titles(backlog)).toHaveText(["Guide"]);
    expect(world.show(5).status).toBe("backlog");
  });

  await test.step("Escape gives up a drag, and opens nothing", async () => {
    await carry(page, card(todo, "Logo"), card(backlog, "Guide"));
    await page.keyboard.press("Escape");
    await page.mouse.up();
    await expect(page.locator(".ghost")).toHaveCount(0);
    await expect(titles(todo)).toHaveText(["Schema", "Search", "Logo"]);
  });

  await test.step("a full column refuses, with the reason, unless forced", async () => {
    app.expectFailure(409, "/api/batch");
    await drag(page, card(todo, "Schema"), card(active, "Deploy"));
    await expect(page.getByRole("alert")).toContainText(/^in-progress.*limit/);
    await expect(titles(active)).toHaveText(["Deploy"]);
    await expect(titles(todo)).toHaveText(["Schema", "Search", "Logo"]);
    await page.getByRole("button", { name: "Force" }).click();
    await expect(active.locator(".load")).toHaveText("2/1");
    await page.keyboard.press("u");
    await expect(titles(todo)).toHaveText(["Schema", "Search", "Logo"]);
  });

  await test.step("keys do the same, however fast they come", async () => {
    await page.keyboard.press("Escape");
    for (const key of ["j", "Shift+ArrowRight", "Shift+Home", "Shift+ArrowDown"]) await page.keyboard.press(key);
    await expect(titles(todo)).toHaveText(["Schema", "Guide", "Search", "Logo"]);
    await expect(card(todo, "Guide")).toBeFocused();
    await page.keyboard.press("p");
    await app.pick("crit");
    await expect(card(todo, "Guide").getByRole("img", { name: "Critical priority" })).toBeVisible();
    expect(ranked()).toEqual(["Schema", "Guide", "Search", "Logo"]);
    await page.keyboard.press("Enter");
    await expect(page).toHaveURL(/\/task\/5$/);
    await page.keyboard.press("Escape");
    await expect(card(todo, "Guide")).toBeFocused();
  });

  await test.step("another process's change appears by itself", async () => {
    world.lane("close", "1");
    await expect(titles(column(page, "Done"))).toHaveText(["Schema"]);
    await expect(card(todo, "Search")).not.toContainText("Blocked");
    world.lane("delete", "5", "--yes");
    await expect(titles(todo)).toHaveText(["Search", "Logo"]);
    await page.keyboard.press("j");
    await expect(card(todo, "Search")).toBeFocused();
  });
});

test("swimlanes group by epic, milestone and assignee, and a move between lanes changes the task", async ({ app, page, world }) => {
  world.lane("init");
  world.create(
    { title: "Accounts", type: "epic", key: "accounts" },
    { title: "Billing", type: "epic", key: "billing" },
    { title: "Beta", type: "milestone", key: "beta" },
    { title: "Sign up", status: "todo", parent: "@accounts", milestone: "@beta", assignees: ["ben", "cy"] },
    { title: "Invoices", status: "review", parent: "@billing", assignees: ["ana"] },
  );
  const lanes = page.locator(".lane-head h3");
  await app.open("/lanes");
  await expect(lanes).toHaveText([/Accounts/, /Billing/, "No epic"]);
  await expect(page.locator(".column-head", { hasText: "Backlog" }).locator(".load")).toHaveText("3");
  await app.checkAccessibility();

  await drag(page, card(page, "Sign up"), card(page, "Invoices"));
  await expect(app.toast("L-4: moved to Review")).toBeVisible();
  expect(world.show(4)).toMatchObject({ status: "review", parent: world.show(2).id });

  await page.getByRole("button", { name: "Milestone" }).click();
  await expect(lanes).toHaveText([/Beta/, "No milestone"]);
  await page.getByRole("button", { name: "Assignee" }).click();
  await expect(lanes).toHaveText(["ana", "ben", "cy", "No assignee"]);
  await expect(card(page, "Sign up")).toHaveCount(2);

  await card(page, "Sign up").first().focus();
  await page.keyboard.press("Shift+ArrowUp");
  await expect(app.toast("L-4: moved to ana")).toBeVisible();
  expect(world.show(4).assignees.toSorted()).toEqual(["ana", "cy"]);

  await page.getByRole("button", { name: "Hide cy" }).click();
  await page.reload();
  await expect(lanes).toHaveText(["ana", "cy", "No assignee"]);
  await expect(card(page, "Sign up")).toHaveCount(1);
});

test("the table sorts, filters, saves a view and edits in bulk, and long lists draw only what is in sight", async ({
  app,
  page,
  world,
}) => {
  world.lane("init");
  const task = (n: number) => ({ title: `Task ${n}`, labels: n % 100 === 0 ? ["ui"] : [], priority: n === 250 ? "high" : "medium" });
  world.create(...Array.from({ length: 300 }, (_, i) => task(i + 1)));
  const rows = page.locator("tbody a");
  const filter = page.getByRole("combobox", { name: "Filter" });

  await app.open("/board");
  await expect(card(page, "Task 250")).toBeVisible();
  await page.keyboard.press("j");
  await page.keyboard.press("End");
  await expect(card(page, "Task 300")).toBeInViewport();
  expect(await page.locator("a.card").count()).toBeLessThan(40);

  await page.keyboard.type("gt");
  await expect(page.getByText("300 tasks")).toBeVisible();
  await expect(rows.last()).toHaveText("Task 300");
  expect(await rows.count()).toBeLessThan(60);

  await test.step("a bad query shows the server's words, and keeps the list", async () => {
    app.expectFailure(400, "/api/tasks");
    await page.keyboard.press("/");
    await page.keyboard.type("lable:ui");
    await expect(page.getByRole("alert")).toContainText("Did you mean 'label'");
    await expect(page.getByText("300 tasks")).toBeVisible();
  });

  await test.step("completion, order and a saved view are all in the address", async () => {
    await filter.fill("lab");
    await filter.press("Tab");
    await filter.press("Tab");
    await filter.press("Enter");
    await expect(rows).toHaveText(["Task 100", "Task 200", "Task 300"]);
    await page.getByRole("button", { name: "Task", exact: true }).click();
    await page.getByRole("button", { name: "Task", exact: true }).click();
    await expect(page).toHaveURL(/\/table\?q=label:ui&sort=-number$/);
    await expect(rows).toHaveText(["Task 300", "Task 200", "Task 100"]);
    await page.getByRole("button", { name: "Save this view" }).click();
    await app.pick("screens");
    await expect(page.getByRole("link", { name: "screens" })).toHaveAttribute("aria-current", "page");
    expect(world.lane<{ tasks: { number: number }[] }>("view", "screens").tasks.map(({ number }) => number)).toEqual([300, 200, 100]);
    await page.goBack();
    await expect(rows).toHaveText(["Task 100", "Task 200", "Task 300"]);
  });

  await test.step("a bulk edit is one change", async () => {
    await page.getByRole("checkbox", { name: "Select L-100" }).click();
    await page.getByRole("checkbox", { name: "Select L-300" }).click({ modifiers: ["Shift"] });
    await page.getByRole("checkbox", { name: "Select L-200" }).click();
    await app.checkAccessibility();
    await page.getByRole("toolbar").getByRole("button", { name: "Assignee" }).click();
    await app.pick("dee");
    await expect(app.toast("2 tasks: assigned to dee")).toBeVisible();
    expect(world.list("assignee:dee", "--sort", "number").map(({ number }) => number)).toEqual([100, 300]);
    await page.keyboard.press("Delete");
    await app.pick("Delete");
    await expect(rows).toHaveText(["Task 200"]);
    await page.keyboard.press("ControlOrMeta+z");
    await expect(rows).toHaveCount(3);
  });

  await filter.fill("nothing has these words");
  await expect(page.getByRole("heading", { name: "No task matches" })).toBeVisible();
});
