/** One set of font files for Chromium and for us, whatever the machine has installed. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Browser, chromium } from "playwright-core";
import type { WindowOptions } from "../../userland/css-library/index.ts";

const STYLES = ["400Regular", "700Bold", "400Regular_Italic", "700Bold_Italic"];
/** The other names that each family answers to. */
const FAMILIES = {
  Arimo: ["sans-serif", "sans", "system-ui", "Arial", "Helvetica", "Liberation Sans"],
  Tinos: ["serif", "Times New Roman", "Times", "Liberation Serif"],
  Cousine: ["monospace", "Courier New", "Courier", "Liberation Mono"],
};

/** Hinting would round each advance to a whole pixel. */
const NO_HINTING = '<match target="font"><edit name="hintstyle"><const>hintnone</const></edit></match>';

function filesOf(family: string): string[] {
  return STYLES.map(style =>
    fileURLToPath(import.meta.resolve(`@expo-google-fonts/${family.toLowerCase()}/${style}/${family}_${style}.ttf`)),
  );
}

export function sharedFonts(): WindowOptions["fonts"] {
  return Object.entries(FAMILIES).flatMap(([name, aliases]) =>
    filesOf(name)
      .map(file => readFileSync(file))
      .flatMap(data => [name, ...aliases].map(family => ({ family, data }))),
  );
}

/** Chromium on Linux, with a fontconfig file that shows it those fonts and no others, and turns hinting off. */
export async function launchChromium(): Promise<Browser> {
  const folder = mkdtempSync(join(tmpdir(), "bellglass-fonts-"));
  const element = (name: string, text: string): string =>
    `<${name}>${text.replace(/[&<]/g, character => `&#${character.charCodeAt(0)};`)}</${name}>`;
  const settings = Object.entries(FAMILIES).flatMap(([name, aliases]) => [
    ...filesOf(name).map(file => element("dir", dirname(file))),
    ...aliases.map(
      alias => `<alias binding="same">${element("family", alias)}<prefer>${element("family", name)}</prefer></alias>`,
    ),
  ]);
  const file = join(folder, "fonts.conf");
  writeFileSync(file, `<fontconfig>${element("cachedir", folder)}${settings.join("")}${NO_HINTING}</fontconfig>`);
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
    args: ["--font-render-hinting=none"],
    env: { ...process.env, FONTCONFIG_FILE: file },
  });
}
