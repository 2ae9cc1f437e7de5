import { command } from "../../css-parse/command.ts";
import { launch, programLauncher } from "../launch.ts";

await launch(programLauncher(command), "css-parse");
