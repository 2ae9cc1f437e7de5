/** Empty folders outside the checkout, with the package installed as users install it. */
import { exec } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import manifest from "../../package.json" with { type: "json" };

export const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));
export const SCRATCH = mkdtempSync(join(tmpdir(), "bellglass-package-"));
process.on("exit", () => rmSync(SCRATCH, { recursive: true, force: true, maxRetries: 3 }));

/** Without what `npm run` and uvu have added, so that nothing of the checkout can be found. */
const OUTSIDE = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?!config_)|_prefix$|^FORCE_COLOR$/.test(name)),
);
const PATH = process.env.PATH.split(delimiter).filter(folder => !folder.includes("node_modules"));

/** Runs a shell command, which can use the commands that are installed in `folder`. */
export function run(folder, command) {
  const env = { ...OUTSIDE, NO_COLOR: "1", PATH: [join(folder, "node_modules/.bin"), ...PATH].join(delimiter) };
  return new Promise(resolve => {
    const options = { cwd: folder, env, timeout: 900_000 };
    const child = exec(`{ ${command}\n} 2>&1`, options, (error, output) => resolve({ isSuccess: !error, output }));
    child.stdin.end();
  });
}

export async function outputOf(folder, command) {
  const { isSuccess, output } = await run(folder, command);
  if (!isSuccess) throw new Error(`${command} failed in ${folder}:\n${output}`);
  return output;
}

/** Installs take long, so they all start at once. The tests that await one report its failure. */
function inBackground(steps) {
  const promise = steps();
  promise.catch(() => {});
  return promise;
}

export const tarball = inBackground(async () => {
  await outputOf(CHECKOUT, `npm pack --silent --pack-destination "${SCRATCH}"`);
  return join(
    SCRATCH,
    readdirSync(SCRATCH).find(name => name.endsWith(".tgz")),
  );
});

/** A new repository of the checkout's files, which need not be committed, or have a history. */
const gitUrl = inBackground(async () => {
  const repository = join(SCRATCH, "bellglass.git");
  const git = `git --git-dir="${repository}" --work-tree=. -c user.name=check -c user.email= -c commit.gpgsign=false`;
  await outputOf(CHECKOUT, `git init -q --bare "${repository}" && ${git} add -A && ${git} commit -qnm "All the files"`);
  return `git+${pathToFileURL(repository).href}`;
});

function project(name, source, example = undefined) {
  return inBackground(async () => {
    const folder = join(SCRATCH, name);
    mkdirSync(folder);
    if (example) cpSync(example, folder, { recursive: true, filter: path => basename(path) !== "node_modules" });
    else writeFileSync(join(folder, "package.json"), "{}");
    const forReadme = example ? "" : `jsdom@${manifest.devDependencies.jsdom}`;
    await outputOf(
      folder,
      `npm install --prefer-offline --no-audit --no-fund "bellglass@${await source}" ${forReadme}`,
    );
    return folder;
  });
}

export const fromTarball = project("tarball", tarball);
export const fromGit = project("git", gitUrl);
export const vitestExample = project("vitest", tarball, join(CHECKOUT, "examples/vitest"));
export const jestExample = project("jest", tarball, join(CHECKOUT, "examples/jest"));
