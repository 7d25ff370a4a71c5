import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

function findBrowser(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found = ["chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find(existsSync);
  const browser = process.env.LANE_BROWSER ?? found;
  if (!browser) throw new Error("There is no chromium on PATH. Install it, or name a Chrome or Chromium program in LANE_BROWSER.");
  return browser;
}

export default defineConfig({
  outputDir: "../../artifacts/browser",
  workers: 1,
  forbidOnly: true,
  timeout: 120_000,
  expect: { timeout: 15_000 },
  reporter: [["list"], ["junit", { outputFile: "../../artifacts/results/web.junit" }]],
  use: {
    viewport: { width: 1440, height: 900 },
    locale: "en-US",
    timezoneId: "UTC",
    actionTimeout: 15_000,
    screenshot: "only-on-failure",
    launchOptions: { executablePath: findBrowser(), args: ["--disable-gpu", "--disable-quic"] },
  },
  projects: [
    { name: "tests", testDir: "src", testMatch: "*.test.ts" },
    { name: "screenshot", testDir: "src", testMatch: "screenshot.ts" },
    { name: "bench", testDir: "../../bench/web", testMatch: "*.ts" },
  ],
});
