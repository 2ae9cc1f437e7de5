/**
 * The libraries again, for `require`. Node needs none of this, but Jest has a loader of its own, which cannot read ES
 * modules: neither ours nor those of the packages that we depend on. So those are bundled.
 */
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { type BuildOptions, build, type Plugin, transform } from "esbuild";
import { COMMON_JS, CSS_LIBRARY, ES_MODULE, finishChunks } from "../build-options.ts";
import { writeBundledLicenses } from "../licenses.ts";

/** Jest's jsdom environment hides these globals. No `require` names Node's module, so bundlers still accept the file. */
const TEXT_CODECS =
  '"use strict"; const { TextDecoder, TextEncoder } = globalThis.TextDecoder ? globalThis : process.getBuiltinModule("node:util");';

const OWN_TEXT_LIBRARIES: Plugin = {
  name: "text-libraries",
  setup: ({ onResolve }) =>
    onResolve({ filter: /\/libraries\.cjs$/ }, () => ({ path: "#dist/commonjs/text-libraries.cjs", external: true })),
};

const COMPACT = { minifyWhitespace: true, lineLimit: 120 };

const PORTABLE = {
  ...COMPACT,
  outdir: "dist/commonjs",
  outExtension: { ".js": ".cjs" },
  packages: "bundle",
  platform: "browser",
  metafile: true,
} as const satisfies BuildOptions;

/** esbuild splits only ES modules, so each chunk is converted afterwards. Returns the bundled files. */
async function buildCssLibrary(): Promise<string[]> {
  const { outputFiles, metafile } = await build({
    ...ES_MODULE,
    ...PORTABLE,
    ...CSS_LIBRARY,
    plugins: [OWN_TEXT_LIBRARIES],
  });
  for (const { path, text } of finishChunks(outputFiles)) {
    const supported = { "dynamic-import": false };
    const { code } = await transform(text, { ...COMPACT, format: "cjs", banner: TEXT_CODECS, supported });
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, code);
  }
  return Object.keys(metafile.inputs);
}

async function buildPortable(entryPoints: Record<string, string>): Promise<string[]> {
  const { metafile } = await build({ ...COMMON_JS, ...PORTABLE, entryPoints, banner: { js: TEXT_CODECS } });
  return Object.keys(metafile.inputs);
}

export async function buildCommonJs(): Promise<void> {
  const [cssInputs, otherInputs] = await Promise.all([
    buildCssLibrary(),
    buildPortable({ sandbox: "sandbox/index.ts", "text-libraries": "libweb/css/fonts/libraries.cjs" }),
    build({ ...COMMON_JS, ...COMPACT, outdir: PORTABLE.outdir, entryPoints: { kernel: "userland/index.ts" } }),
  ]);
  writeBundledLicenses([...cssInputs, ...otherInputs], "dist/commonjs/BUNDLED-LICENSES.txt");
}
