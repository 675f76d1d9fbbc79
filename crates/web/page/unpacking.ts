/** From what the user has given to files in memory, and the models among them. */

import { unzipSync } from "fflate";

import { checkSize, type Files, readableFormats } from "../module/maxkit.js";
import type { Entry } from "./messages.js";

function extensionOf(path: string): string {
  return /\.([^./]+)$/.exec(path)?.[1]?.toLowerCase() ?? "";
}

export async function readEntries(entries: Entry[]): Promise<Files> {
  let size = entries.reduce((sum, { file }) => sum + file.size, 0);
  checkSize(size);
  const files = new Map<string, Uint8Array>();
  for (const { path, file } of entries) {
    const bytes = new Uint8Array(await file.arrayBuffer());
    const listing = extensionOf(path) === "zip" ? listZip(bytes) : [];
    // maxkit reads an archive of 3ds Max itself, and says what is wrong with a damaged one.
    if (listing.length === 0 || listing.some(({ name }) => extensionOf(name) === "max")) {
      files.set(path, bytes);
      continue;
    }
    size += listing.reduce((sum, entry) => sum + entry.size, 0);
    checkSize(size);
    for (const [name, content] of Object.entries(unzipSync(bytes))) {
      files.set(`${path.slice(0, -".zip".length)}/${name.replaceAll("\\", "/")}`, content);
    }
  }
  return Object.fromEntries(files);
}

function listZip(bytes: Uint8Array): { name: string; size: number }[] {
  const listing: { name: string; size: number }[] = [];
  try {
    unzipSync(bytes, { filter: ({ name, originalSize: size }) => listing.push({ name, size }) < 0 });
  } catch {
    return [];
  }
  return listing;
}

/** The likeliest comes first. There is at least one. */
export function findModels(files: Files): [string, ...string[]] {
  const formats = readableFormats();
  const rank = (path: string) => formats.indexOf(extensionOf(path));
  // macOS adds a file of attributes that starts with `._` for each real one.
  const paths = Object.keys(files).filter((path) => !/(^|\/)\._/.test(path));
  const [first, ...others] = paths
    .filter((path) => rank(path) >= 0)
    .sort((a, b) => rank(a) - rank(b) || a.split("/").length - b.split("/").length);
  if (first !== undefined) return [first, ...others];
  if (paths.some((path) => extensionOf(path) === "fbx")) {
    throw new Error("this copy of the page was built without the FBX reader");
  }
  const subject = paths.length === 1 ? `${paths.join()} is no model` : "none of the files is a model";
  throw new Error(`${subject}: the name must end in .${formats.join(", .")}`);
}
