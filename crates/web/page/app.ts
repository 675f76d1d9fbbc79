/** Connects the page's controls to the worker and the viewer. */

import type { MapType } from "../module/types.js";
import { byId, make } from "./dom.js";
import { chosenEntries, droppedEntries } from "./dropping.js";
import type { Choice, Format, Output } from "./messages.js";
import { showModel, showProblems } from "./panels.js";
import { Player } from "./player.js";
import { Session, type Work } from "./session.js";
import { showError, Status } from "./status.js";
import { Viewer } from "./viewer.js";

/** The build sets it. */
declare const READS_FBX: boolean;

const status = new Status();
const mapType = byId("map-type", HTMLSelectElement);
const tile = byId("tile", HTMLInputElement);
const checker = byId("checker", HTMLInputElement);
let session: Session | undefined;
let view: { viewer: Viewer; player: Player } | undefined;

/** The rest of the page works without a picture, so this failure is only shown. */
async function draw({ bytes }: Output, keepsView: boolean): Promise<void> {
  try {
    if (!view) {
      const viewer = new Viewer(byId("view", HTMLCanvasElement));
      view = { viewer, player: new Player(viewer) };
    }
    byId("nothing", HTMLElement).hidden = await view.viewer.show(bytes.buffer, keepsView);
    view.viewer.showChecker(checker.checked);
    view.player.load(keepsView);
  } catch (error) {
    showError("The scene could not be drawn", error);
  }
}

/** The model that is shown stays until the new one has been read. */
function open(choose: () => Promise<Choice> | Choice): void {
  void status.run("Opening", "The file could not be opened", async (work) => {
    const next = new Session(await choose());
    try {
      const opened = await next.open(work);
      const picture = await next.run("view", undefined, work);
      session?.close();
      session = next;
      showModel(opened);
      const praise = "Everything came out whole.";
      showProblems(byId("problems", HTMLElement), [opened.problems, picture.problems], praise);
      byId("download-problems", HTMLElement).replaceChildren();
      [mapType.value, checker.checked] = ["", false];
      document.body.classList.add("has-model");
      await draw(picture, false);
    } finally {
      if (session !== next) next.close();
    }
  });
}

function onModel(label: string, failure: string, task: (own: Session, work: Work) => Promise<void>): void {
  const own = session;
  if (own) void status.run(label, failure, (work) => task(own, work));
}

function applyMap(): void {
  if (!tile.reportValidity()) return;
  const type = mapType.value as MapType | "";
  onModel("Mapping", "The map could not be applied", async (own, work) => {
    await own.setMap(type ? { type, tile: tile.valueAsNumber } : undefined, work);
    checker.checked ||= type !== "";
    await draw(await own.run("view", undefined, work), true);
  });
}

function download(format: Format): void {
  onModel("Writing", "The file could not be written", async (own, work) => {
    const { name, bytes, problems } = await own.run("download", format, work);
    const link = make("a", "");
    [link.href, link.download] = [URL.createObjectURL(new Blob([bytes])), name];
    link.click();
    setTimeout(URL.revokeObjectURL.bind(URL, link.href), 60_000);
    showProblems(byId("download-problems", HTMLElement), [problems], `Writing ${name} lost nothing more.`);
  });
}

function onClick(selector: string, action: (button: HTMLElement) => void): void {
  for (const button of document.querySelectorAll<HTMLElement>(selector)) {
    button.addEventListener("click", action.bind(null, button));
  }
}

for (const id of ["files", "folder"]) {
  const input = byId(id, HTMLInputElement);
  onClick(`[data-choose=${id}]`, input.click.bind(input));
  input.addEventListener("change", () => {
    const entries = chosenEntries(input);
    if (entries.length > 0) open(() => ({ entries }));
  });
}
onClick("[data-sample]", open.bind(null, () => ({ entries: [] })));
onClick("[data-format]", (button) => {
  download(button.dataset.format as Format);
});
onClick("#reset", () => view?.viewer.orbit.reset());
onClick("#theme", () => {
  const { style } = document.documentElement;
  const isDark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
});
mapType.addEventListener("change", applyMap);
tile.addEventListener("change", applyMap);
checker.addEventListener("change", () => view?.viewer.showChecker(checker.checked));
byId("models", HTMLSelectElement).addEventListener("change", function () {
  open(() => ({ entries: session?.choice.entries ?? [], name: this.value }));
});

addEventListener("dragover", (event) => {
  event.preventDefault();
  document.body.classList.add("is-dragging");
});
addEventListener("dragleave", () => {
  document.body.classList.remove("is-dragging");
});
addEventListener("drop", (event) => {
  event.preventDefault();
  document.body.classList.remove("is-dragging");
  if (!event.dataTransfer?.types.includes("Files")) return;
  const dropped = droppedEntries(event.dataTransfer);
  open(async () => {
    const entries = await dropped;
    if (entries.length === 0) throw new Error("the folder is empty");
    return { entries };
  });
});
byId("no-fbx", HTMLElement).hidden = READS_FBX;
