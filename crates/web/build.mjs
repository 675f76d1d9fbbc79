#!/usr/bin/env node
// Builds the page into `dist`, and the module that works alone into `dist/maxkit`.

import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const TARGET = "wasm32-unknown-unknown";
// Where Debian's package wasi-libc has them.
const C_HEADERS = process.env.WASI_INCLUDE ?? "/usr/include/wasm32-wasi";
const C_LIBRARY = process.env.WASI_LIBC ?? "/usr/lib/wasm32-wasi/libc.a";

/**
 * @param {string} program
 * @param {string[]} args
 * @param {Record<string, string>} [variables]
 */
function run(program, args, variables = {}) {
  execFileSync(program, args, { stdio: "inherit", env: { ...process.env, ...variables } });
}

/** Returns whether the module reads FBX, whose parser is written in C. */
function buildWebAssembly() {
  const hasC = fs.existsSync(C_LIBRARY) && spawnSync("clang", ["--version"]).status === 0;
  if (!hasC) console.warn("Without clang and wasi-libc, the page will not read FBX.");
  // Without rustup, cargo says whether the target is there.
  spawnSync("rustup", ["target", "add", TARGET], { stdio: "inherit" });
  const build = ["rustc", "--locked", "-p", "maxkit-web", "--profile", "web", "--target", TARGET];
  run("cargo", hasC ? [...build, "--features", "fbx-read", "--", `-Clink-arg=${C_LIBRARY}`] : build, {
    CFLAGS_wasm32_unknown_unknown: `-isystem ${C_HEADERS} -D__wasi__ -DUFBX_NO_STDIO -DNDEBUG`,
  });
  const metadata = execFileSync("cargo", ["metadata", "--no-deps", "--format-version", "1"]);
  /** @type {{ target_directory: string }} */
  const { target_directory: target } = JSON.parse(metadata.toString());
  const module = path.join(target, TARGET, "web", "maxkit_web.wasm");
  run("cargo", ["run", "--locked", "-p", "maxkit-web-glue", "--", module, "generated"]);
  return hasC;
}

/** @param {boolean} readsFbx */
async function bundle(readsFbx) {
  const { build } = await import("esbuild");
  /** @type {import("esbuild").BuildOptions} */
  const options = { bundle: true, format: "esm", target: "es2022" };
  const define = { READS_FBX: String(readsFbx) };
  const entryPoints = ["page/app.ts", "page/worker.ts"];
  await build({ ...options, entryPoints, outdir: "dist", minify: true, define });
  await build({ ...options, entryPoints: ["module/maxkit.ts"], outdir: "dist/maxkit" });
  const declarations = ["--declaration", "--emitDeclarationOnly", "--outDir", "dist/maxkit"];
  const language = ["--target", "esnext", "--module", "nodenext", "--strict", "--skipLibCheck"];
  run("node", ["node_modules/typescript/bin/tsc", "module/maxkit.ts", ...declarations, ...language]);
}

function copyFiles() {
  for (const name of ["index.html", "style.css"]) fs.copyFileSync(`page/${name}`, `dist/${name}`);
  fs.copyFileSync("generated/maxkit_bg.wasm", "dist/maxkit/maxkit.wasm");
  const manifest = { name: "maxkit", type: "module", exports: "./maxkit.js", license: "MIT OR Apache-2.0" };
  fs.writeFileSync("dist/maxkit/package.json", JSON.stringify(manifest, null, 2));

  const text = (/** @type {string} */ file) => fs.readFileSync(file, "utf8");
  const ofModule = `maxkit\n\n${text("../maxkit/LICENSE-MIT")}\n${text("THIRD-PARTY-NOTICES.txt")}`;
  const ofPage = ["three", "fflate"].map((name) => `${name}\n\n${text(`node_modules/${name}/LICENSE`)}`);
  fs.writeFileSync("dist/maxkit/THIRD-PARTY-NOTICES.txt", ofModule);
  fs.writeFileSync("dist/THIRD-PARTY-NOTICES.txt", [ofModule, ...ofPage].join(`\n${"=".repeat(78)}\n`));
}

process.chdir(path.dirname(fileURLToPath(import.meta.url)));
run("npm", ["install", "--no-package-lock", "--no-audit", "--no-fund", "--loglevel=error"]);
const readsFbx = buildWebAssembly();
fs.rmSync("dist", { recursive: true, force: true });
await bundle(readsFbx);
copyFiles();
console.log(`The page is in ${path.resolve("dist")}`);
