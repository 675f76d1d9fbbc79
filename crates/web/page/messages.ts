/** What the page and its worker say to each other. */

import type { MapType, ProblemKind, Progress, Report, Thumbnail } from "../module/types.js";

/** A file that the user has given, with its path in the dropped folder. */
export interface Entry {
  path: string;
  file: Blob;
}

/** Without entries it is the sample scene. Without a name, the likeliest model among them. */
export interface Choice {
  entries: Entry[];
  name?: string;
}

export interface UvwMap {
  type: MapType;
  tile: number;
}

export type Format = "glb" | "fbx" | "obj";

/** Problems that differ only in their node have become one line. */
export type ProblemLines = Record<ProblemKind, string[]>;

export interface Opened {
  name: string;
  /** All the models among the files. */
  models: string[];
  report: Report;
  problems: ProblemLines;
  thumbnail: Thumbnail | undefined;
}

export interface Output {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
  problems: ProblemLines;
}

/** The worker's methods. */
export interface Jobs {
  open(choice: Choice): Promise<Opened>;
  map(map: UvwMap | undefined): undefined;
  view(nothing: undefined): Output;
  download(format: Format): Output;
}

export type Request = { [K in keyof Jobs]: { job: K; input: Parameters<Jobs[K]>[0] } }[keyof Jobs];

export type Reply =
  | { type: "progress"; progress: Progress }
  | { type: "done"; result: unknown }
  | { type: "failed"; message: string; hasCrashed: boolean };
