/** What the side panel says about a model. */

import type { ProblemKind, ReportNode, Thumbnail } from "../module/types.js";
import { byId, count, longList, make } from "./dom.js";
import type { Opened, ProblemLines } from "./messages.js";

const HEADINGS: [ProblemKind, string][] = [
  ["geometry", "Shapes that are missing or wrong"],
  ["lost", "Other things that were left out"],
  ["repaired", "Faults that were mended"],
  ["note", "Notes, which change nothing that shows"],
];

export function showModel({ name, models, report, thumbnail }: Opened): void {
  byId("name", HTMLElement).textContent = name.replace(/^.*\//, "");
  const faces = report.nodes.reduce((sum, node) => sum + node.faces, 0);
  const release = report.release && `3ds Max ${report.release}`;
  const facts = [release, count(report.nodes.length, "node"), count(faces, "face")];
  byId("facts", HTMLElement).textContent = facts.filter(Boolean).join(" · ");
  byId("models", HTMLSelectElement).replaceChildren(
    ...models.map((model) => new Option(model, model, false, model === name)),
  );
  byId("models-row", HTMLElement).hidden = models.length < 2;
  showThumbnail(thumbnail);
  byId("nodes", HTMLElement).replaceChildren(nodeTree(report.nodes));
}

/** Shows the problems of several steps together. `praise` stands in if there are none. */
export function showProblems(target: HTMLElement, steps: ProblemLines[], praise: string): void {
  const groups = HEADINGS.flatMap(([kind, heading]) => {
    const lines = [...new Set(steps.flatMap((step) => step[kind]))];
    if (lines.length === 0) return [];
    const summary = make("summary", "", heading, make("span", "badge", String(lines.length)));
    const group = make("details", `problems ${kind}`, summary, longList(lines, sentence));
    group.open = kind === "geometry" || (kind === "lost" && lines.length <= 3);
    return [group];
  });
  target.replaceChildren(...(groups.length > 0 ? groups : [make("p", "whole", praise)]));
}

export function sentence(text: string): string {
  // A file's name at the start keeps its case.
  const start = /^[a-z]+ /.test(text) ? text.charAt(0).toUpperCase() : text.charAt(0);
  return start + text.slice(1).replace(/\.?$/, ".");
}

function showThumbnail(thumbnail: Thumbnail | undefined): void {
  byId("thumbnail-figure", HTMLElement).hidden = !thumbnail;
  if (!thumbnail) return;
  const canvas = byId("thumbnail", HTMLCanvasElement);
  [canvas.width, canvas.height] = [thumbnail.width, thumbnail.height];
  canvas.getContext("2d")?.putImageData(new ImageData(thumbnail.rgba, thumbnail.width), 0, 0);
}

function nodeTree(nodes: ReportNode[]): HTMLElement {
  const children = new Map<number | null, [number, ReportNode][]>();
  for (const entry of nodes.entries()) {
    const siblings = children.get(entry[1].parent_index) ?? [];
    children.set(entry[1].parent_index, siblings);
    siblings.push(entry);
  }
  const level = (parent: number | null): HTMLElement => {
    const siblings = children.get(parent) ?? [];
    return longList(siblings, ([index, node]) => {
      if (!children.has(index)) return make("div", "leaf", ...describe(node));
      const branch = make("details", "", make("summary", "", ...describe(node)));
      branch.addEventListener("toggle", () => branch.appendChild(level(index)), { once: true });
      branch.open = parent === null && siblings.length === 1;
      return branch;
    });
  };
  return nodes.length > 0 ? level(null) : make("p", "hint", "The file has no nodes.");
}

function describe(node: ReportNode): HTMLElement[] {
  const stack = [node.class, ...node.modifiers].filter(Boolean).join(" › ");
  const facts = [stack, node.faces > 0 && count(node.faces, "face"), node.hidden && "hidden"];
  return [make("bdi", "", node.name), make("span", "hint", facts.filter(Boolean).join(", "))];
}
