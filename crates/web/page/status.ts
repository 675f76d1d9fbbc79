/** Runs one task at a time, with its progress, its Cancel button and its error. */

import type { Progress } from "../module/types.js";
import { byId } from "./dom.js";
import { sentence } from "./panels.js";
import type { Work } from "./session.js";

const PHASES: Record<Progress["phase"], string> = {
  reading: "Reading the file",
  building: "Building the meshes",
  evaluating: "Evaluating modifiers",
  sampling: "Sampling the animation",
  writing: "Writing",
};

export class Status {
  readonly #label = byId("phase", HTMLElement);
  readonly #bar = byId("progress", HTMLProgressElement);
  #running: AbortController | undefined;

  constructor() {
    const cancel = () => this.#running?.abort();
    byId("cancel", HTMLButtonElement).addEventListener("click", cancel);
    addEventListener("keydown", (event) => {
      if (event.key === "Escape") cancel();
    });
    byId("dismiss", HTMLButtonElement).addEventListener("click", () => {
      byId("error", HTMLElement).hidden = true;
    });
  }

  /** A task that is still running is cancelled. `failure` is the heading of an error. */
  async run(label: string, failure: string, task: (work: Work) => Promise<void>): Promise<void> {
    this.#running?.abort();
    const own = (this.#running = new AbortController());
    const show = (text: string, share?: number) => {
      this.#label.textContent = `${text}…`;
      if (share === undefined) this.#bar.removeAttribute("value");
      else this.#bar.value = share;
    };
    const onProgress = ({ phase, done, total }: Progress) => {
      show(PHASES[phase], total ? done / total : undefined);
    };
    show(label);
    byId("error", HTMLElement).hidden = true;
    this.#setBusy(true);
    try {
      await task({ signal: own.signal, onProgress });
    } catch (error) {
      if (!own.signal.aborted) showError(failure, error);
    }
    if (this.#running === own) {
      this.#running = undefined;
      this.#setBusy(false);
    }
  }

  #setBusy(isBusy: boolean): void {
    byId("status", HTMLElement).hidden = !isBusy;
    byId("stage", HTMLElement).ariaBusy = String(isBusy);
  }
}

export function showError(heading: string, error: unknown): void {
  byId("error-heading", HTMLElement).textContent = heading;
  const cause = error instanceof Error ? error.message : String(error);
  byId("error-cause", HTMLElement).textContent = sentence(cause);
  byId("error", HTMLElement).hidden = false;
}
