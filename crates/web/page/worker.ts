/** Holds one model, and does the slow work on it. */

import { zipSync } from "fflate";

import { init, MaxkitError, Model, type Problem, type Progress, summarize } from "../module/maxkit.js";
import type { Jobs, ProblemLines, Reply, Request } from "./messages.js";
import { findModels, readEntries } from "./unpacking.js";

const MILLISECONDS_BETWEEN_REPORTS = 50;

let current: { model: Model; stem: string } | undefined;
let lastReport = -Infinity;

function reply(message: Reply): void {
  postMessage(message);
}

function onProgress(progress: Progress): void {
  if (performance.now() - lastReport >= MILLISECONDS_BETWEEN_REPORTS) {
    lastReport = performance.now();
    reply({ type: "progress", progress });
  }
}

function toLines(problems: Problem[]): ProblemLines {
  const of = (kind: Problem["kind"]) => summarize(problems.filter((it) => it.kind === kind));
  return { geometry: of("geometry"), lost: of("lost"), repaired: of("repaired"), note: of("note") };
}

function opened(): NonNullable<typeof current> {
  if (!current) throw new Error("no model is open");
  return current;
}

const jobs: Jobs = {
  async open({ entries, name: chosen }) {
    await init(new URL("maxkit/maxkit.wasm", location.href));
    const files = await readEntries(entries);
    const models = entries.length > 0 ? findModels(files) : (["Sample scene"] as const);
    const name = chosen ?? models[0];
    const model = entries.length > 0 ? Model.open(name, files, { onProgress }) : Model.sample();
    current = { model, stem: name.replace(/^.*\//, "").replace(/\.[^.]*$/, "") || "model" };
    const { report } = model;
    const problems = toLines(report.problems);
    return { name, models: [...models], report, problems, thumbnail: model.thumbnail() };
  },

  map(map) {
    if (map) opened().model.applyMap(map.type, map);
    else opened().model.removeMap();
  },

  view() {
    const options = { onProgress, skipHidden: true, shapesAsLines: true };
    const { files, problems } = opened().model.write("view.glb", options);
    const bytes = files["view.glb"] ?? new Uint8Array();
    return { name: "view.glb", bytes, problems: toLines(problems) };
  },

  download(format) {
    const { model, stem } = opened();
    const name = `${stem}.${format}`;
    const { files, problems } = model.write(name, { onProgress });
    const alone = Object.keys(files).length === 1 ? files[name] : undefined;
    return {
      name: alone ? name : `${stem}-${format}.zip`,
      bytes: alone ?? zipSync(files, { level: 1 }),
      problems: toLines(problems),
    };
  },
};

async function run({ job, input }: Request): Promise<void> {
  try {
    reply({ type: "done", result: await jobs[job](input as never) });
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    const hasCrashed = error instanceof MaxkitError && error.kind === "crashed";
    reply({ type: "failed", message, hasCrashed });
  }
}

addEventListener("message", (event: MessageEvent<Request>) => void run(event.data));
