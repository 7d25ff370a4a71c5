import { join } from "node:path";
import { expect, test } from "./harness";

test.use({ viewport: { width: 1360, height: 620 }, deviceScaleFactor: 1.5 });

test("the README's picture of the web board", async ({ app, page, world }) => {
  const { clones } = world.lane<{ clones: string[] }>("demo");
  world.repo = clones[1] ?? "";
  await app.open("/board");
  await expect(page.getByRole("link", { name: "Launch" })).toBeVisible();
  await page.evaluate(() => document.fonts.ready);
  await page.screenshot({ path: join(__dirname, "../../../docs/images/web-board.png") });
});
