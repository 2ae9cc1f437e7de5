/** Writes api/ from the built package. */
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { describePublicApi } from "./public-api.ts";

if (!existsSync("dist/css.d.ts")) throw new Error("The package is not built: run `npm run prepare` first");
const { listings, undocumented, errors } = describePublicApi(".");
mkdirSync("api", { recursive: true });
for (const [name, text] of Object.entries(listings)) writeFileSync(`api/${name}`, text);
const problems = [...errors, ...undocumented.map(name => `${name} is exported without a doc comment`)];
for (const problem of problems) console.error(problem);
process.exitCode = problems.length > 0 ? 1 : 0;
