/** Files by their paths, which have `/` between folders. */
export type Files = Record<string, Uint8Array>;

/**
 * `geometry` is a missing or wrong shape, `lost` is other data, `repaired` is faulty input that was
 * mended, and with a `note` nothing that shows has changed.
 */
export type ProblemKind = "geometry" | "lost" | "repaired" | "note";

/** Something that could not be carried over, and what was done instead. */
export interface Problem {
  kind: ProblemKind;
  /** A whole sentence. It quotes names from the file as they are, so show it as text. */
  message: string;
  node: string | null;
  class: string | null;
}

/** One node of a {@link Report}. */
export interface ReportNode {
  name: string;
  /** The parent's place in the list of nodes. */
  parent_index: number | null;
  /** The class of its object, such as `Sphere`. */
  class: string | null;
  /** In the order they apply. */
  modifiers: string[];
  material: string | null;
  layer: string | null;
  vertices: number;
  faces: number;
  hidden: boolean;
  [key: string]: unknown;
}

/** What a file holds. It has all the keys of `maxkit inspect --json`, and these are the main ones. */
export interface Report {
  format: string;
  /** The release of 3ds Max whose format the file has. */
  release: string | null;
  metres_per_unit: number | null;
  frame_rate: number;
  nodes: ReportNode[];
  problems: Problem[];
  [key: string]: unknown;
}

/** The picture that 3ds Max saved in a file. The pixels suit an `ImageData`. */
export interface Thumbnail {
  width: number;
  height: number;
  rgba: Uint8ClampedArray<ArrayBuffer>;
}

/** How far one phase of the work has come. */
export interface Progress {
  phase: "reading" | "building" | "evaluating" | "sampling" | "writing";
  /** Bytes while reading and writing, frames while sampling, and otherwise nodes. */
  done: number;
  total: number | undefined;
}

export interface WorkOptions {
  /** May be called thousands of times a second. If it throws, the work stops and passes that on. */
  onProgress?: (progress: Progress) => void;
}

export interface WriteOptions extends WorkOptions {
  /** Leaves hidden nodes out. */
  skipHidden?: boolean;
  /** Writes splines that have no faces as lines. */
  shapesAsLines?: boolean;
}

/** What writing gives. */
export interface Written {
  /** The model under the name that was asked for, with any materials and textures beside it. */
  files: Record<string, Uint8Array<ArrayBuffer>>;
  /** What the format could not hold. */
  problems: Problem[];
}

export type MapType =
  | "planar"
  | "cylindrical"
  | "spherical"
  | "shrink_wrap"
  | "box"
  | "face"
  | "xyz";

/** After `crashed`, which memory running out can cause, the module must be loaded in a new worker. */
export type ErrorKind = "io" | "access" | "invalid" | "unsupported" | "limit" | "scene" | "crashed";
