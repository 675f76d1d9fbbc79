import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import test from "node:test";
import { gzipSync } from "node:zlib";

import { init, MaxkitError, Model, readableFormats } from "../dist/maxkit/maxkit.js";
import { LIBRARY, PARTS, sail, TEXTURE } from "./models.mjs";

await init();
const openParts = (options) => Model.open("parts.max", { "parts.max": PARTS }, options);

test("the module is at most 2.5 MB after gzip", () => {
  const size = gzipSync(fs.readFileSync(new URL("../dist/maxkit/maxkit.wasm", import.meta.url))).length;
  assert.ok(size <= 2_500_000, `${size} bytes`);
});

test("its report and its files are the command's", { skip: !process.env.MAXKIT_COMMAND }, () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "maxkit-"));
  const maxkit = (...args) => execFileSync(process.env.MAXKIT_COMMAND, args, { cwd: folder });
  fs.writeFileSync(path.join(folder, "parts.max"), PARTS);
  const model = openParts();
  assert.deepEqual(model.report, JSON.parse(maxkit("inspect", "parts.max", "--json")));
  const compare = (name, ...command) => {
    maxkit(...command, "parts.max", "-o", name);
    assert.ok(fs.readFileSync(path.join(folder, name)).equals(model.write(name).files[name]), name);
  };
  for (const format of ["glb", "gltf", "fbx", "obj"]) compare(`a.${format}`, "convert");
  model.applyMap("planar");
  model.applyMap("spherical", { tile: 2 });
  compare("mapped.glb", "map", "--type", "spherical", "--tile", "2,2");
  model.removeMap();
  compare("a.glb", "convert");
  fs.rmSync(folder, { recursive: true });
});

test("it reads what it writes", () => {
  const sample = Model.sample();
  for (const format of ["glb", "gltf", "fbx", "obj", "mkit"].filter((it) => readableFormats().includes(it))) {
    const model = Model.open(`a.${format}`, sample.write(`a.${format}`).files);
    assert.ok(model.report.nodes.some((node) => node.name === "Teapot" && node.faces > 0), format);
    model.free();
  }
});

test("a texture is found in any folder, and comes out beside an OBJ", () => {
  const files = { "job/a/sail.obj": sail(), "job/a/sail.mtl": LIBRARY, "job/far/away/cloth.PNG": TEXTURE };
  const written = Model.open("job/a/sail.obj", files).write("out.obj");
  assert.deepEqual(written.problems, []);
  assert.ok(Object.values(written.files).some((bytes) => TEXTURE.equals(bytes)));
});

test("a missing texture is named in plain words", () => {
  const { problems } = Model.open("sail.obj", { "sail.obj": sail(), "sail.mtl": LIBRARY }).write("out.glb");
  assert.match(problems[0].message, /^texture "Cloth.png" is missing/);
});

test("the thumbnail has the file's pixels", () => {
  const { width, height, rgba } = openParts().thumbnail();
  assert.deepEqual([width, height, ...rgba.slice(-4)], [16, 12, 128, 128, 128, 255]);
});

test("errors have a kind and a cause, and an exception in onProgress stops the work", () => {
  const refuses = (kind, cause) => (error) =>
    error instanceof MaxkitError && error.kind === kind && cause.test(error.message);
  assert.throws(() => Model.open("a.max", { "a.max": PARTS.subarray(0, 900) }), refuses("invalid", /cut short/));
  assert.throws(() => Model.open("a.dae", { "a.dae": PARTS }), refuses("unsupported", /must end in/));
  assert.throws(() => Model.open("a.max", {}), refuses("io", /not among/));
  assert.throws(() => openParts().applyMap("round"), /spherical/);
  const phases = new Set();
  const onProgress = ({ phase }) => assert.notEqual(phases.add(phase).size, 3, "enough");
  assert.throws(() => openParts({ onProgress }), /enough/);
  assert.deepEqual([...phases], ["reading", "building", "evaluating"]);
  assert.equal(openParts().report.nodes.length, 3);
});
