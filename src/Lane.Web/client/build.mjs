// Bundles the client into dist/: index.html, and assets/ whose names carry a hash of their content.
import { mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { basename, dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = dirname(fileURLToPath(import.meta.url));
const dist = join(root, "dist");

const { metafile, outputFiles } = await build({
  absWorkingDir: root,
  entryPoints: ["src/main.tsx", "src/icon.svg"],
  outdir: "dist/assets",
  publicPath: "/assets",
  entryNames: "[name]-[hash]",
  loader: { ".woff2": "file", ".svg": "copy" },
  bundle: true,
  splitting: true,
  format: "esm",
  target: ["chrome123", "firefox121", "safari17.5"],
  minify: true,
  legalComments: "none",
  metafile: true,
  write: false,
  logLevel: "warning",
});

const outputs = Object.entries(metafile.outputs);
const [script, main] = outputs.find(([, output]) => output.entryPoint === "src/main.tsx");
const [icon] = outputs.find(([path]) => path.endsWith(".svg"));
const chunks = main.imports.filter((chunk) => chunk.kind === "import-statement").map((chunk) => chunk.path);
const url = (path) => `/assets/${basename(path)}`;
const head = [
  `<link rel="icon" href="${url(icon)}">`,
  `<link rel="stylesheet" href="${url(main.cssBundle)}">`,
  ...chunks.map((chunk) => `<link rel="modulepreload" href="${url(chunk)}">`),
  `<script type="module" src="${url(script)}"></script>`,
];

/** The licences of the packages that went into the bundle, which must travel with it. */
async function licences() {
  const folders = Object.keys(metafile.inputs).flatMap((path) => path.match(/node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []);
  const texts = [...new Set(folders)].sort().map(async (folder) => {
    const text = await readFile(join(root, folder, "LICENSE"), "utf8");
    return `${folder.replace("node_modules/", "")}\n\n${text.trim()}\n`;
  });
  return (await Promise.all(texts)).join("\n\n");
}

const files = new Map(outputFiles.map((file) => [relative(dist, file.path), file.contents]));
files.set(join("assets", "licenses.txt"), await licences());
files.set("index.html", (await readFile(join(root, "src/index.html"), "utf8")).replace("<!-- assets -->", head.join("\n    ")));

// An unchanged file keeps its time, so the program that embeds it is not built again.
await mkdir(join(dist, "assets"), { recursive: true });
for (const [name, contents] of files) {
  const old = await readFile(join(dist, name)).catch(() => null);
  if (!old?.equals(Buffer.from(contents))) await writeFile(join(dist, name), contents);
}
for (const name of await readdir(join(dist, "assets"))) {
  if (!files.has(join("assets", name))) await rm(join(dist, "assets", name));
}
