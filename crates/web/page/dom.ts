/** Finding and making elements. Text only ever enters the page as text. */

export function byId<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${type.name} named ${id}`);
  return found;
}

export function make<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

const ITEMS_AT_ONCE = 200;

/** A list that makes its items a batch at a time, since a scene can have thousands. */
export function longList<T>(items: readonly T[], toContent: (item: T) => Node | string): HTMLElement {
  const list = make("ul", "");
  const addFrom = (start: number) => {
    const end = start + ITEMS_AT_ONCE;
    list.append(...items.slice(start, end).map((item) => make("li", "", toContent(item))));
    if (end >= items.length) return;
    const more = make("button", "", `Show more (${count(items.length - end, "item")} left)`);
    const row = list.appendChild(make("li", "more", more));
    more.addEventListener("click", () => {
      row.remove();
      addFrom(end);
      list.querySelector<HTMLElement>(":scope > .more > button")?.focus();
    });
  };
  addFrom(0);
  return list;
}

export function count(number: number, noun: string): string {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}
