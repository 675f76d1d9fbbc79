/** One model in a worker of its own, which is the only thing that can be stopped at any moment. */

import type { Progress } from "../module/types.js";
import type { Choice, Jobs, Opened, Reply, UvwMap } from "./messages.js";

export interface Work {
  signal: AbortSignal;
  onProgress: (progress: Progress) => void;
}

type Result<K extends keyof Jobs> = Awaited<ReturnType<Jobs[K]>>;

export class Session {
  #worker: Worker | undefined;
  #map: UvwMap | undefined;

  constructor(readonly choice: Choice) {}

  open(work: Work): Promise<Opened> {
    this.close();
    this.#worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    return this.#ask("open", this.choice, work);
  }

  async setMap(map: UvwMap | undefined, work: Work): Promise<void> {
    this.#map = undefined;
    await this.run("map", map, work);
    this.#map = map;
  }

  /** If an earlier job was cancelled or crashed, the model is opened again first. */
  async run<K extends keyof Jobs>(
    job: K,
    input: Parameters<Jobs[K]>[0],
    work: Work,
  ): Promise<Result<K>> {
    if (!this.#worker) {
      await this.open(work);
      await this.#ask("map", this.#map, work);
    }
    return this.#ask(job, input, work);
  }

  close(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }

  async #ask<K extends keyof Jobs>(job: K, input: unknown, work: Work): Promise<Result<K>> {
    work.signal.throwIfAborted();
    const finished = new AbortController();
    const { signal } = finished;
    try {
      return await new Promise<Result<K>>((resolve, reject) => {
        const stop = (message: string) => {
          this.close();
          reject(new Error(message));
        };
        const hear = ({ data }: MessageEvent<Reply>) => {
          if (data.type === "progress") work.onProgress(data.progress);
          else if (data.type === "done") resolve(data.result as Result<K>);
          else if (data.hasCrashed) stop(data.message);
          else reject(new Error(data.message));
        };
        this.#worker?.addEventListener("message", hear, { signal });
        this.#worker?.addEventListener("error", stop.bind(null, "the worker failed"), { signal });
        work.signal.addEventListener("abort", stop.bind(null, "it was cancelled"), { signal });
        this.#worker?.postMessage({ job, input });
      });
    } finally {
      finished.abort();
    }
  }
}
