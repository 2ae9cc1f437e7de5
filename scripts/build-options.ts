/** How esbuild is set up for each kind of bundle in dist/. */
import type { BuildOptions, OutputFile, Plugin } from "esbuild";

/** An ES module has no `require`, so the one file that needs it stays CommonJS, beside the bundles. */
const KEEP_TEXT_LIBRARIES_APART: Plugin = {
  name: "text-libraries",
  setup: ({ onResolve }) =>
    onResolve({ filter: /\/libraries\.cjs$/ }, () => ({ path: "#dist/text-libraries.cjs", external: true })),
};

export const ES_MODULE: BuildOptions = {
  plugins: [KEEP_TEXT_LIBRARIES_APART],
  outdir: "dist",
  bundle: true,
  external: ["#dist/*"],
  packages: "external",
  // Loading it as a package would add to the start-up of every program, most of which compute no digest.
  alias: { "@noble/hashes": "./node_modules/@noble/hashes" },
  platform: "node",
  format: "esm",
  target: "node20",
  logLevel: "warning",
};

export const PROLOGUE =
  '"use strict"; const resolveUrl = name => require("node:url").pathToFileURL(require.resolve(name)).href;';

/** A launcher knows that it is in dist/bin/. Node takes milliseconds over the first `#dist/` name that it resolves. */
export const LAUNCHER_PROLOGUE =
  '"use strict"; const resolveUrl = name => require("node:url").pathToFileURL(name.replace("#dist", () => __dirname + "/..")).href;';

export const COMMON_JS: BuildOptions = {
  ...ES_MODULE,
  plugins: [],
  format: "cjs",
  outExtension: { ".js": ".cjs" },
  banner: { js: PROLOGUE },
  define: { "import.meta.resolve": "resolveUrl" },
  logOverride: { "empty-import-meta": "error" },
};

/**
 * `bellglass/css`, in chunks. The JavaScript engine is one that only a page with scripts loads. The further entry points
 * only mark where the others divide, so that a user's bundler can leave out the DOM, or all but the parser.
 * For that, package.json says that only sources have side effects.
 */
export const CSS_LIBRARY = {
  entryPoints: {
    css: "userland/css-library/index.ts",
    "css/create-window": "userland/css-library/create-window.ts",
    "css/parser": "libweb/css/parse-style-sheet.ts",
    "css/install": "userland/css-library/install/install.ts",
  },
  splitting: true,
  chunkNames: "css/[name]-[hash]",
  packages: "bundle",
  platform: "browser",
  write: false,
  metafile: true,
} as const satisfies BuildOptions;

/**
 * The files of `CSS_LIBRARY`, without the entry points that nothing imports. The real one loses its imports of chunks
 * that it takes no name from: the other chunks load those, and esbuild would warn users who bundle it.
 */
export function finishChunks(files: readonly OutputFile[]): { path: string; text: string }[] {
  return files
    .filter(({ path }) => !/[\\/]css[\\/](?:create-window|parser|install)\.c?js$/.test(path))
    .map(({ path, text }) => ({ path, text: text.replace(/^import "\.\/css\/chunk-\w+\.js";\n/gm, "") }));
}
