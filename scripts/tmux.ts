/** A terminal to type at and read, for the REPL's tests and its picture. Each has a tmux server of its own. */
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { fileURLToPath } from "node:url";

const POLL_MS = 25;
const PATIENCE_MS = 60_000;

/** Starts `js` from a shell that runs in a `Terminal`. */
export const JS = '"$NODE" "$JS"';

export function hasTmux(): boolean {
  return spawnSync("tmux", ["-V"]).status === 0;
}

export class Terminal {
  /** Its working directory and its home, which is removed with it. */
  readonly folder = mkdtempSync(join(tmpdir(), "bellglass-"));

  /** Runs a shell command. The screen stays when it ends. */
  constructor(command: string, columns = 80, rows = 24) {
    const size = ["-x", String(columns), "-y", String(rows)];
    this.#tmux("-f", "/dev/null", "new-session", "-d", ...size, "-c", this.folder, "sh", "-c", `${command}; exec cat`);
  }

  #tmux(...args: string[]): string {
    const js = fileURLToPath(new URL("../bin/js.js", import.meta.url));
    // Ink draws nothing under CI unless it is told otherwise, so that is always tried.
    const env = { PATH: process.env.PATH, HOME: this.folder, NODE: process.execPath, JS: js, LANG: "C.UTF-8", CI: "1" };
    return execFileSync("tmux", ["-u", "-S", join(this.folder, ".tmux"), ...args], { encoding: "utf8", env });
  }

  type(text: string): void {
    this.#tmux("send-keys", "-H", ...Array.from(Buffer.from(text), byte => byte.toString(16)));
  }

  /** By tmux's names, such as "Enter" and "C-a". */
  press(...keys: string[]): void {
    this.#tmux("send-keys", ...keys);
  }

  paste(text: string): void {
    this.#tmux("set-buffer", "--", text, ";", "paste-buffer", "-p");
  }

  resize(columns: number, rows: number): void {
    this.#tmux("resize-window", "-x", String(columns), "-y", String(rows));
  }

  /** What has scrolled away is included. */
  screen(withColors = false): string {
    return this.#tmux("capture-pane", "-p", "-S", "-", ...(withColors ? ["-e"] : [])).trimEnd();
  }

  cursor(): { x: number; y: number; isVisible: boolean } {
    const [x, y, flag] = this.#tmux("display-message", "-p", "#{cursor_x} #{cursor_y} #{cursor_flag}").split(" ");
    return { x: Number(x), y: Number(y), isVisible: Number(flag) === 1 };
  }

  /** Until the screen ends with the text, or matches the pattern, or the function is true. */
  async waitFor(expected: string | RegExp | (() => boolean)): Promise<void> {
    const isThere = (): boolean => {
      if (typeof expected === "function") return expected();
      return typeof expected === "string" ? this.screen().endsWith(expected) : expected.test(this.screen());
    };
    for (const deadline = Date.now() + PATIENCE_MS; !isThere(); await delay(POLL_MS)) {
      if (Date.now() > deadline) throw new Error(`Expected:\n${expected}\nThe screen:\n${this.screen()}`);
    }
  }

  close(): void {
    this.#tmux("kill-server");
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
