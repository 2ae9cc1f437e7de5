import type { SystemError } from "../../../kernel-host/abi/errno.ts";
import type { ThrowCompletion } from "../../../libjs/runtime/completion.ts";
import { codedError, explain } from "../node/errors.ts";

const MOST_PATHS_LISTED = 12;
const TYPE_ERROR_CODES = new Set(["ERR_INVALID_MODULE_SPECIFIER", "ERR_PACKAGE_IMPORT_NOT_DEFINED"]);

/** Who asks for a module. Code that has no file is taken to be in the working directory. */
export interface Importer {
  /** As messages show it. Empty if it has none. */
  readonly name: string;
  readonly directory: string;
}

/** One `import` or `require` while it is resolved. It keeps the paths that were tried, for the error. */
export class Request {
  readonly #tried = new Set<string>();
  #refusal: SystemError | undefined;

  constructor(
    readonly kind: "import" | "require",
    readonly specifier: string,
    readonly importer: Importer,
  ) {}

  /** The first refusal by the veil: the module may be there, where the program may not look. */
  get refusal(): SystemError | undefined {
    return this.#refusal;
  }

  noteMiss(path: string, error?: SystemError): void {
    this.#tried.add(path);
    if (error?.refusal !== undefined) this.#refusal ??= error;
  }

  /** `code` is the one that Node gives. */
  failure(code: string, reason: string): ThrowCompletion {
    const { kind, specifier, importer } = this;
    const message = `Cannot ${kind} '${specifier}'${importer.name && ` from ${importer.name}`}: ${reason}`;
    return codedError(TYPE_ERROR_CODES.has(code) ? "TypeError" : "Error", code, message);
  }

  notFound(reason: string): ThrowCompletion {
    const tried = [...this.#tried];
    const lines = [reason, ...tried.slice(0, MOST_PATHS_LISTED).map(path => `  tried ${path}`)];
    if (tried.length > MOST_PATHS_LISTED) lines.push(`  and ${tried.length - MOST_PATHS_LISTED} more`);
    if (this.#refusal !== undefined) lines.push(`  could not look everywhere: ${explain(this.#refusal)}`);
    return this.failure(this.kind === "import" ? "ERR_MODULE_NOT_FOUND" : "MODULE_NOT_FOUND", lines.join("\n"));
  }
}
