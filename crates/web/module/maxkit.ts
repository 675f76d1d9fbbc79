/**
 * Opens 3ds Max scenes, FBX, glTF and OBJ in a browser or in Node, and writes them as glTF, FBX or
 * OBJ. All calls but `init` block until they are done, so a page should make them in a worker.
 */

import instantiate, * as wasm from "../generated/maxkit.js";
import type * as types from "./types.js";

export type * from "./types.js";

/** The most bytes that a model and its side files may have together. */
export const MOST_BYTES = 1024 ** 3;

/** Why a model could not be read, changed or written. */
export class MaxkitError extends Error {
  override name = "MaxkitError";

  constructor(
    readonly kind: types.ErrorKind,
    message: string,
  ) {
    super(message);
  }
}

let state: "unloaded" | "ready" | "crashed" = "unloaded";

/** Loads the WebAssembly, which by default is the `maxkit.wasm` beside this file. Await it first. */
export async function init(module?: URL | string | BufferSource): Promise<void> {
  let source = module ?? new URL("maxkit.wasm", import.meta.url);
  if (source instanceof URL && source.protocol === "file:") {
    // The name is a variable so that a bundler for browsers leaves it alone.
    const name = "node:fs/promises";
    const fs = (await import(name)) as { readFile(path: URL): Promise<BufferSource> };
    source = await fs.readFile(source);
  }
  await instantiate({ module_or_path: source });
  state = state === "crashed" ? state : "ready";
}

/** The extensions of the files that this build can open. */
export function readableFormats(): string[] {
  const all = ["max", "zip", "fbx", "glb", "gltf", "vrm", "obj", "mkit", "mat"];
  return all.filter((format) => format !== "fbx" || call(wasm.reads_fbx));
}

/** A line for each problem, but only one for those that differ in nothing but their node. */
export function summarize(problems: readonly types.Problem[]): string[] {
  const messages = problems.map((problem) => problem.message);
  const nodes = problems.map((problem) => problem.node ?? "");
  return call(() => wasm.summarize(messages, nodes));
}

/** An open model. Call `free` when you are done with it. */
export class Model {
  /** What the file holds, and the problems of reading it. */
  readonly report: types.Report;
  readonly #model: wasm.Model;

  private constructor(model: wasm.Model) {
    this.#model = model;
    this.report = JSON.parse(model.report()) as types.Report;
  }

  /**
   * Reads the file `name`, whose extension tells its format. The other files are its textures,
   * materials, buffers or XRef scenes.
   */
  static open(name: string, files: types.Files, options: types.WorkOptions = {}): Model {
    const entries = Object.entries(files);
    if (!Object.hasOwn(files, name)) {
      throw new MaxkitError("io", `${name}: it is not among the files`);
    }
    if (!entries.every(([, bytes]) => bytes instanceof Uint8Array)) {
      throw new TypeError("each file must be a Uint8Array");
    }
    checkSize(entries.reduce((sum, [, bytes]) => sum + bytes.length, 0));
    return withFiles((store) => {
      for (const [path, bytes] of entries) store.insert(path, bytes);
      return new Model(observed(options, (observer) => wasm.Model.open(name, store, observer)));
    });
  }

  /** A small animated scene of maxkit's own primitives. */
  static sample(): Model {
    return new Model(call(() => wasm.Model.sample()));
  }

  /** The picture that 3ds Max saved in the file, if there is one. */
  thumbnail(): types.Thumbnail | undefined {
    const stored = call(() => this.#model.thumbnail());
    if (!stored) return undefined;
    const { width, height, rgb } = stored;
    stored.free();
    const rgba = new Uint8ClampedArray(width * height * 4).fill(255);
    rgb.forEach((value, at) => (rgba[at + Math.floor(at / 3)] = value));
    return { width, height, rgba };
  }

  /** Fits a UVW map to each object, in channel 1. It replaces the map of an earlier call. */
  applyMap(type: types.MapType, { tile = 1 }: { tile?: number } = {}): void {
    call(() => {
      this.#model.apply_map(type, tile);
    });
  }

  /** Gives the objects the file's own texture coordinates back. */
  removeMap(): void {
    call(() => {
      this.#model.remove_map();
    });
  }

  /** Writes the model as the file `name`, which ends in `.glb`, `.gltf`, `.fbx`, `.obj` or `.mkit`. */
  write(name: string, options: types.WriteOptions = {}): types.Written {
    const { skipHidden = false, shapesAsLines = false } = options;
    return withFiles((store) => {
      const problems = observed(options, (observer) =>
        this.#model.write(name, skipHidden, shapesAsLines, store, observer),
      );
      const bytes = (path: string) => store.bytes(path) as Uint8Array<ArrayBuffer>;
      return {
        files: Object.fromEntries(store.names().map((path) => [path, bytes(path)])),
        problems: JSON.parse(problems) as types.Problem[],
      };
    });
  }

  /** Gives the model's memory back. It cannot be used afterwards. */
  free(): void {
    if (state === "ready") this.#model.free();
  }
}

/** Refuses files that are too large for the module's memory, before they are read. */
export function checkSize(bytes: number): void {
  if (bytes > MOST_BYTES) {
    const size = (bytes / MOST_BYTES).toFixed(1);
    throw new MaxkitError("limit", `the files have ${size} GiB, past the size limit of 1 GiB`);
  }
}

function call<T>(work: () => T): T {
  const crash = "maxkit has stopped, most likely because the model needs too much memory";
  if (state === "unloaded") throw new Error("await init() first");
  if (state === "crashed") throw new MaxkitError("crashed", crash);
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof wasm.Failure) {
      const error = new MaxkitError(thrown.kind as types.ErrorKind, thrown.message);
      thrown.free();
      throw error;
    }
    if (!(thrown instanceof WebAssembly.RuntimeError)) throw thrown;
    state = "crashed";
    throw new MaxkitError("crashed", crash);
  }
}

function withFiles<T>(work: (store: wasm.Files) => T): T {
  const store = call(() => new wasm.Files());
  try {
    return call(() => work(store));
  } finally {
    if (state === "ready") store.free();
  }
}

type Observer = Parameters<typeof wasm.Model.open>[2];

/** An exception must not unwind through WebAssembly, so it cancels the work and is thrown after. */
function observed<T>({ onProgress }: types.WorkOptions, work: (observer: Observer) => T): T {
  const caught: unknown[] = [];
  const report = (phase: string, done: number, total?: number) => {
    try {
      onProgress?.({ phase: phase as types.Progress["phase"], done, total });
    } catch (thrown) {
      caught.push(thrown);
    }
    return caught.length === 0;
  };
  try {
    return call(() => work({ report }));
  } catch (error) {
    throw caught.length > 0 ? caught[0] : error;
  }
}
