import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "./harness";
import type { World } from "./world";

const SCRIPT = "<script>document.title = 'ran'</script>";
const PIXEL = Buffer.from("iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==", "base64");

function exportSite(world: World): string {
  world.lane("init");
  const body = `Use **salt**, as L-2 says. ${SCRIPT}\n\n- [x] Hash\n\n![A pixel](shot.png) ![far](https://example.com/far.png)\n\n|a|b|\n|-:|-|\n|1|2|`;
  world.batch(
    { op: "create", key: "login", title: `Login ${SCRIPT}`, status: "todo", labels: ["auth"], body },
    { op: "create", key: "schema", title: "Schema", status: "in-progress", assignees: ["ben"], due: "2031-03-01" },
    { op: "link", id: "@login", kind: "depends-on", to: "@schema" },
    { op: "comment", id: "@login", body: "Looks _right_." },
  );
  const files = {
    "shot.png": PIXEL,
    "page.html": `<html>${SCRIPT}`,
    "fake.png": `<html>${SCRIPT}`,
    "drawing.svg": `<svg xmlns="http://www.w3.org/2000/svg">${SCRIPT}</svg>`,
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(world.repo, name), content);
  world.lane("attach", "1", ...Object.keys(files));
  world.lane("export", "--format", "html", "--output", "../a site");
  return join(world.root, "a site");
}

test("the static site is browsed from the disk, in light and dark and on a phone", async ({ app, page, world }) => {
  await page.goto(pathToFileURL(join(exportSite(world), "index.html")).href);
  await expect(page.locator(".column", { hasText: "Todo" }).getByRole("link")).toHaveText(/L-1Blocked✓ 1\/1\s+Login <script>/);
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(252, 252, 253)");
  await app.checkAccessibility();

  await page.emulateMedia({ colorScheme: "dark" });
  await page.getByRole("link", { name: "List" }).click();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(18, 19, 22)");
  await app.checkAccessibility();

  await page.setViewportSize({ width: 360, height: 740 });
  await page.getByRole("link", { name: "Login" }).click();
  await expect(page).toHaveTitle(`L-1 Login ${SCRIPT} · repo`);
  await expect(page.getByAltText("A pixel")).toHaveJSProperty("naturalWidth", 1);
  await expect(page.locator(".comment em")).toHaveText("right");
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
  await app.checkAccessibility();

  await page.getByRole("link", { name: "L-2", exact: true }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Schema");
});

test("no attachment runs script on a host that sends no headers", async ({ browser, world }) => {
  const site = exportSite(world);
  const host = createServer((socket) => {
    socket.on("error", () => socket.destroy());
    socket.once("data", (request) => {
      const path = /^GET \/deep\/er\/(\S+)/.exec(request.toString())?.[1];
      socket.end(path ? Buffer.concat([Buffer.from("HTTP/1.0 200 OK\r\n\r\n"), readFileSync(join(site, path))]) : "HTTP/1.0 404\r\n\r\n");
    });
  }).listen(0, "127.0.0.1");
  await once(host, "listening");
  const page = await browser.newPage();
  try {
    const { port } = host.address() as { port: number };
    const seen = [];
    for (const name of readdirSync(join(site, "files"))) {
      const opened = page.goto(`http://127.0.0.1:${port}/deep/er/files/${name}`);
      seen.push(
        await opened.then(
          async () => (await page.title()).split(" ")[0]?.replace(/^\w{16}-/, ""),
          (error: Error) => /Download/.exec(error.message)?.[0],
        ),
      );
    }
    expect(seen.sort()).toEqual(["Download", "Download", "Download", "drawing.svg", "fake.png", "page.html", "shot.png"]);
  } finally {
    await page.close();
    host.close();
  }
});
