/** The REPL's entry point, which the launcher of `js` loads only on a terminal. */
import { constants } from "node:os";
import { ExitCode } from "../kernel-host/abi/processes.ts";
import manifest from "../package.json" with { type: "json" };
import { painter } from "../sandbox/console/terminal-text.ts";
import { wantsColors } from "../userland/js/command.ts";
import type { OpenRepl } from "../userland/launchers/js.ts";
import { History, historyPath } from "./history.ts";
import { Keyboard } from "./keyboard.ts";
import { Prompt } from "./prompt.ts";
import { Session } from "./session.ts";

/** Ink and React read these as they load. Under CI, Ink would draw nothing until the end. */
const INK_ENVIRONMENT = { CI: "false", CONTINUOUS_INTEGRATION: "false", NODE_ENV: "production" } as const;

async function loadScreen(): Promise<typeof import("./screen.tsx")> {
  const original = { ...process.env };
  Object.assign(process.env, INK_ENVIRONMENT);
  try {
    return await import("./screen.tsx");
  } finally {
    for (const name of Object.keys(INK_ENVIRONMENT)) {
      if (name in original) process.env[name] = original[name];
      else delete process.env[name];
    }
  }
}

export const openRepl: OpenRepl = async (startEvaluator, options) => {
  const { stdin, stdout } = process;
  // What is typed while Ink loads is then not echoed twice.
  stdin.setRawMode(true);
  const { Screen } = await loadScreen();
  const screen = new Screen(stdout, (width, height) => prompt.frame(width, height));
  const paint = painter(wantsColors(options, process.env));
  let end: (code: number) => void = () => {};
  const ended = new Promise<number>((resolve, reject) => {
    end = resolve;
    // A fault of our own must still give the terminal back.
    process.on("uncaughtException", reject);
  });

  const session = new Session({
    startEvaluator,
    options,
    paint,
    end,
    size: () => screen.size,
    print: text => screen.print(text),
  });
  session.notify(`Bellglass ${manifest.version}. Type .help for help.`);
  const history = new History(historyPath(process.env), notice => session.notify(notice));
  const prompt: Prompt = new Prompt(session, history, screen, { paint, highlights: !options["no-syntax-highlight"] });
  const keyboard = new Keyboard(stdin, stdout, key => (key.name === "ctrl-z" ? suspend() : prompt.press(key)));

  function setOpen(isOpen: boolean): void {
    keyboard.setActive(isOpen);
    if (isOpen) screen.open();
    else screen.close();
  }
  function suspend(): void {
    if (process.platform === "win32") return;
    setOpen(false);
    process.kill(0, "SIGTSTP"); // Returns when the shell lets the job go on.
    setOpen(true);
  }

  stdin.on("end", () => end(ExitCode.Success));
  process.on("SIGINT", () => prompt.press({ name: "ctrl-c", text: "" }));
  process.on("SIGTERM", () => end(128 + constants.signals.SIGTERM));
  setOpen(true);
  try {
    return await ended;
  } finally {
    setOpen(false);
  }
};
