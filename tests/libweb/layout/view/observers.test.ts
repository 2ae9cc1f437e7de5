import { test } from "uvu";
import * as assert from "uvu/assert";
import { BIG, gives, openPage, SCROLLER } from "./page.ts";

/** Intersections are reported in a task after the frame. */
function nextFrame(window) {
  return new Promise(resolve =>
    window.requestAnimationFrame(() => window.setTimeout(() => window.setTimeout(resolve))),
  );
}

/** What has been logged, once a frame has followed each step. */
async function logOf(window, log, ...steps) {
  const seen = [];
  for (const step of [() => {}, ...steps]) {
    step();
    await nextFrame(window);
    seen.push(log.splice(0).join(", "));
  }
  return seen;
}

gives(
  `<p id=a style="height:10px;padding:5px;box-sizing:border-box"></p><p id=b style="width:50%">`,
  ({ window, a, b }) => {
    const log = [];
    const observer = new window.ResizeObserver(entries =>
      log.push(
        ...entries.map(
          ({ target, contentRect, borderBoxSize }) =>
            `${target.id} ${contentRect.x} ${contentRect.width} ${borderBoxSize[0].inlineSize}`,
        ),
      ),
    );
    observer.observe(a, { box: "border-box" });
    observer.observe(b);
    return logOf(
      window,
      log,
      () => a.style.setProperty("padding", "1px"),
      () => window.setEnvironment({ width: 400 }),
      () => b.remove(),
      () => {
        observer.disconnect();
        a.remove();
      },
    );
  },
  ["a 5 790 800, b 0 400 400", "", "a 1 398 400, b 0 200 200", "b 0 0 0", ""],
);

gives(
  `<div id=a><p id=b style="margin:0"></div>`,
  async ({ window, a }) => {
    const log = [];
    window.addEventListener("error", ({ message }) => log.push(message));
    const observer = new window.ResizeObserver(([{ contentRect }]) => {
      log.push(contentRect.width);
      a.style.width = "9px";
    });
    observer.observe(a);
    await nextFrame(window);
    await nextFrame(window);
    return log;
  },
  [800, "ResizeObserver loop completed with undelivered notifications.", 9],
);

gives(
  `<div id=b ${SCROLLER}>${BIG}<p id=a style="height:40px;margin:0"></p>${BIG}</div>`,
  ({ window, a, b }) => {
    const log = [];
    const watch = (name, options) =>
      new window.IntersectionObserver(
        ([entry]) => log.push(`${name} ${entry.isIntersecting} ${entry.intersectionRatio}`),
        options,
      ).observe(a);
    watch("clipped", { threshold: [1, 0] });
    watch("margin", { root: b, rootMargin: "20% 0px" });
    return logOf(
      window,
      log,
      () => b.scrollTo(0, 290),
      () => b.scrollTo(0, 310),
      () => b.scrollTo(0, 320),
      () => b.scrollTo(0, 350),
    );
  },
  ["clipped false 0, margin false 0", "margin true 0.25", "clipped true 0.25", "", "clipped true 1"],
);

gives(
  `<div id=a ${SCROLLER}>${BIG}</div>${BIG}${BIG}`,
  ({ window, a }) => {
    const log = [];
    for (const type of ["scroll", "scrollend"])
      for (const target of [window, a])
        target.addEventListener(type, event => log.push(`${type} ${event.target.nodeName}`));
    return logOf(
      window,
      log,
      () => {
        a.scrollBy(0, 1);
        a.scrollBy(0, 1);
      },
      () => a.scrollTo(0, 2),
      () => window.scroll(0, 5),
    );
  },
  ["", "scroll DIV, scrollend DIV", "", "scroll #document, scrollend #document"],
);

test("bad arguments are refused", () => {
  const { window, document, a } = openPage("<p id=a>");
  const create = options => () => new window.IntersectionObserver(() => {}, options);
  assert.is(create({ rootMargin: "1in 2%" })().rootMargin, "96px 2% 96px 2%");
  assert.throws(create({ rootMargin: "1em" }), /rootMargin takes/);
  assert.throws(create({ threshold: 2 }), /from 0 to 1/);
  assert.throws(
    () => new window.ResizeObserver(() => {}).observe(a, { box: "margin-box" }),
    /'margin-box' is not one of/,
  );
  assert.throws(() => document.elementFromPoint(Number.NaN, 0), /finite/);
  window.close();
});

test("a page's scripts have the observers too", async () => {
  const script = `new ResizeObserver(([{ contentBoxSize: [size] }]) =>
    new IntersectionObserver(([entry]) => console.log(size.inlineSize, entry.rootBounds.height, a.getClientRects()[0].width)).observe(a)).observe(a)`;
  const logged = await new Promise(resolve => {
    const log = line => {
      resolve(line);
      setTimeout(() => window.close());
    };
    const { window } = openPage(`<p id=a></p><script>${script}</script>`, {
      runScripts: true,
      console: { log, error: log },
    });
  });
  assert.is(logged, "800 600 800");
});

test.run();
