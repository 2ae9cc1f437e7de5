/** A thread of the pool: it runs the pages that it is sent, one at a time. */
import { workerData } from "node:worker_threads";
import { serve } from "../test262/threads/serve.ts";
import { runPage } from "./run-page.ts";

serve(test => runPage(test, workerData));
