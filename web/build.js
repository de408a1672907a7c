// Builds the package in dist/, and the static page in dist/page/.

import { execFileSync, execSync } from "node:child_process";
import { copyFileSync, mkdirSync, rmSync } from "node:fs";
import { basename } from "node:path";

import { buildSync } from "esbuild";

const TARGET = "wasm32-unknown-unknown";
const LICENCES = [
  "LICENSE-APACHE",
  "LICENSE-MIT",
  "models/en/LICENSE-MODEL",
  "models/en/LICENSE-WORDNET",
];

process.chdir(import.meta.dirname);
execFileSync("cargo", ["build", "--release", "--target", TARGET], { stdio: "inherit" });
const metadata = execFileSync("cargo", ["metadata", "--format-version=1", "--no-deps"]);
const built = `${JSON.parse(metadata.toString()).target_directory}/${TARGET}/release`;

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist/page", { recursive: true });
copyFileSync(`${built}/lexact_web.wasm`, "dist/lexact.wasm");
for (const name of ["instance.js", "lexact.js", "models.js", "types.d.ts"]) {
  copyFileSync(`js/${name}`, `dist/${name}`);
}
execSync("npx tsc --project js", { stdio: "inherit" });

for (const name of ["index.html", "page.css"]) copyFileSync(`page/${name}`, `dist/page/${name}`);
buildSync({
  entryPoints: ["page/page.js"],
  outdir: "dist/page",
  bundle: true,
  target: "es2022",
  loader: { ".wasm": "binary" },
  define: { "import.meta.url": "document.baseURI" },
});

for (const folder of ["dist", "dist/page"]) {
  for (const path of LICENCES) copyFileSync(`../${path}`, `${folder}/${basename(path)}`);
  copyFileSync("../models/README.md", `${folder}/MODEL.md`);
}
