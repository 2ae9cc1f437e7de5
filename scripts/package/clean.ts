/** Chunks are named by their content, so without this a package would hold those of earlier builds. */
import { rmSync } from "node:fs";

rmSync("dist", { recursive: true, force: true });
