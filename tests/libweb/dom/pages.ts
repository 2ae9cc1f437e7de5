import * as assert from "uvu/assert";
import { createWindow } from "../../../userland/css-library/index.ts";

/** A window whose tasks never run, for tests that only need its document. */
export function documentOf(html = "<!doctype html>", options = {}) {
  const window = createWindow(html, options);
  window.close();
  return window.document;
}

export function throwsNamed(name, action) {
  assert.throws(action, error => error.name === name);
}

export const nextTask = window => new Promise(resolve => window.setTimeout(resolve));

/** Runs a page's scripts until it has loaded, and returns what they logged. */
export async function logsOf(html, options = {}) {
  const logs = [];
  const log = line => logs.push(line);
  const console = { debug: log, error: log, info: log, log, warn: log };
  const window = createWindow(html, { runScripts: true, console, ...options });
  try {
    await window.loaded;
  } finally {
    window.close();
  }
  return logs;
}
