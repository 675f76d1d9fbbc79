/** The controls under the view that play its animation. */

import { byId } from "./dom.js";
import type { Viewer } from "./viewer.js";

export class Player {
  readonly #button = byId("play", HTMLButtonElement);
  readonly #slider = byId("time", HTMLInputElement);
  readonly #clips = byId("clips", HTMLSelectElement);
  #seconds = 0;
  #frame: number | undefined;

  constructor(private readonly viewer: Viewer) {
    this.#button.addEventListener("click", () => {
      this.#setPlaying(this.#frame === undefined);
    });
    this.#slider.addEventListener("input", () => {
      this.#setPlaying(false);
      this.#goTo(this.#slider.valueAsNumber * this.#duration());
    });
    this.#clips.addEventListener("change", () => {
      this.#goTo(0);
    });
  }

  /** Takes the clips of the model that the viewer has just been given. */
  load(keepsTime: boolean): void {
    const { clips } = this.viewer;
    byId("player", HTMLElement).hidden = clips.length === 0;
    if (!keepsTime) {
      this.#clips.replaceChildren(...clips.map((clip) => new Option(clip.name)));
      this.#clips.hidden = clips.length < 2;
      this.#setPlaying(clips.length > 0 && !matchMedia("(prefers-reduced-motion)").matches);
    }
    this.#goTo(keepsTime ? this.#seconds : 0);
  }

  #duration(): number {
    return this.viewer.clips[this.#clips.selectedIndex]?.duration ?? 0;
  }

  #goTo(seconds: number): void {
    const clip = this.viewer.clips[this.#clips.selectedIndex];
    if (!clip) return;
    this.#seconds = seconds;
    this.viewer.pose(clip, seconds);
    this.#slider.valueAsNumber = clip.duration > 0 ? seconds / clip.duration : 0;
    this.#slider.ariaValueText = byId("seconds", HTMLElement).textContent = `${seconds.toFixed(2)} s`;
  }

  #setPlaying(isPlaying: boolean): void {
    cancelAnimationFrame(this.#frame ?? 0);
    this.#button.textContent = isPlaying ? "Pause" : "Play";
    let last: number | undefined;
    const step = (now: number) => {
      this.#goTo((this.#seconds + (now - (last ?? now)) / 1000) % this.#duration() || 0);
      [last, this.#frame] = [now, requestAnimationFrame(step)];
    };
    this.#frame = isPlaying ? requestAnimationFrame(step) : undefined;
  }
}
