import { EngineThread } from "./engine-thread.ts";
import type { RunMessage, RunRequest } from "./javascript-worker.ts";
import { PROGRAMS } from "./samples.ts";
import { byId, create, onPause } from "./widgets.ts";

const COUNT = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });

function showUsage(fuel: string, time = fuel, memory = fuel): void {
  for (const [id, text] of Object.entries({ fuel, time, memory })) byId(id).textContent = text;
}

function show(message: RunMessage): boolean {
  if (message.kind === "listings") {
    byId("ast").textContent = message.ast;
    byId("bytecode").textContent = message.bytecode;
  } else if (message.kind === "line") {
    byId("output").append(create("div", message.level, message.text));
  } else {
    const { fuel, timeMs, allocationBytes } = message.usage;
    showUsage(COUNT.format(fuel), `${COUNT.format(timeMs)} ms`, `${COUNT.format(allocationBytes / 1000)} kB`);
    byId("output").ariaBusy = "false";
  }
  return message.kind === "done";
}

function showFailure(reason: string): void {
  show({ kind: "line", level: "error", text: reason });
  showUsage("–");
  byId("output").ariaBusy = "false";
}

export function setUpJavaScriptSide(workerSource: string): void {
  const editor = byId<HTMLTextAreaElement>("program");
  const samples = byId<HTMLSelectElement>("sample");
  const tiers = byId<HTMLSelectElement>("tier");
  const thread = new EngineThread<RunRequest, RunMessage>(workerSource, { onMessage: show, onFailure: showFailure });

  const run = (): void => {
    thread.stop(); // The last program may be running still, or have timers.
    byId("output").replaceChildren();
    byId("output").ariaBusy = "true";
    showUsage("…");
    thread.send({ source: editor.value, tier: tiers.value as RunRequest["tier"] });
  };
  const loadSample = (): void => {
    editor.value = PROGRAMS[samples.value];
    run();
  };

  samples.append(...Object.keys(PROGRAMS).map(name => new Option(name)));
  samples.addEventListener("change", loadSample);
  tiers.addEventListener("change", run);
  byId("run").addEventListener("click", run);
  onPause(editor, run);
  loadSample();
}
