/** Files and folders that are dropped on the page or chosen in a dialog. */

import type { Entry } from "./messages.js";

const MOST_FILES = 10_000;

export function chosenEntries(input: HTMLInputElement): Entry[] {
  const files = Array.from(input.files ?? []);
  // Choosing the same file again must count as a change.
  input.value = "";
  return files.map((file) => ({ path: file.webkitRelativePath || file.name, file }));
}

/** Call it during the drop, after which the browser takes the items away. */
export async function droppedEntries(transfer: DataTransfer): Promise<Entry[]> {
  const entries: Entry[] = [];
  const pending: FileSystemEntry[] = [];
  for (const item of Array.from(transfer.items)) {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (entry?.isDirectory) pending.push(entry);
    else if (file) entries.push({ path: file.name, file });
  }
  for (const entry of pending) {
    if (entry.isDirectory) {
      pending.push(...(await readFolder(entry as FileSystemDirectoryEntry)));
    } else {
      const file = await new Promise<File>((resolve, reject) => {
        (entry as FileSystemFileEntry).file(resolve, reject);
      });
      entries.push({ path: entry.fullPath.slice(1), file });
    }
    if (pending.length > MOST_FILES) {
      throw new Error(`the folder has more than ${MOST_FILES.toLocaleString("en")} files`);
    }
  }
  return entries;
}

async function readFolder(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const [reader, all] = [folder.createReader(), [] as FileSystemEntry[]];
  while (all.length <= MOST_FILES) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => {
      reader.readEntries(resolve, reject);
    });
    if (batch.length === 0) break;
    all.push(...batch);
  }
  return all;
}
