import { command } from "../../css-parse/command.ts";
import { launch, programLauncher } from "../launch.ts";

void launch(programLauncher(command), "css-parse");
