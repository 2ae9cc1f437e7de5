export function byId<Kind extends Element = HTMLElement>(id: string): Kind {
  return document.querySelector(`#${id}`) as Kind;
}

/** Strings become text nodes, so users' text never turns into markup. */
export function create(name: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const element = document.createElement(name);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/** https://www.w3.org/WAI/ARIA/apg/patterns/tabs/ */
export function setUpTabs(list: HTMLElement): void {
  const tabs = [...list.querySelectorAll<HTMLElement>("[role=tab]")];
  const select = (chosen: HTMLElement): void => {
    for (const tab of tabs) {
      tab.ariaSelected = String(tab === chosen);
      tab.tabIndex = tab === chosen ? 0 : -1;
      Object.assign(byId(tab.getAttribute("aria-controls") as string), { hidden: tab !== chosen, tabIndex: 0 });
    }
  };
  for (const [index, tab] of tabs.entries()) {
    tab.addEventListener("click", () => select(tab));
    tab.addEventListener("keydown", ({ key }) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
      const next = step && tabs.at((index + step) % tabs.length);
      if (!next) return;
      select(next);
      next.focus();
    });
  }
  select(tabs[0]);
}

/** Runs `action` once typing pauses. */
export function onPause(editor: HTMLElement, action: () => void): void {
  let timer = 0;
  editor.addEventListener("input", () => {
    clearTimeout(timer);
    timer = window.setTimeout(action, 300);
  });
}
