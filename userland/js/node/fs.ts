/** `node:fs` and `node:fs/promises`. Every form makes its calls at once; only the answer comes later. */
import { Access, OpenFlag } from "../../../kernel-host/abi/files.ts";
import { attempt, ThrowCompletion } from "../../../libjs/runtime/completion.ts";
import { createPromise } from "../../../libjs/runtime/coroutines/promise.ts";
import { type Members, withMembers } from "../../../libjs/runtime/define.ts";
import { Attributes } from "../../../libjs/runtime/objects/descriptor.ts";
import type { NativeBehavior } from "../../../libjs/runtime/objects/function.ts";
import { BuiltinObject, type JSObject } from "../../../libjs/runtime/objects/object.ts";
import { call } from "../../../libjs/runtime/operations.ts";
import { isCallable, Symbols, type Value } from "../../../libjs/runtime/value.ts";
import type { Runtime } from "../runtime.ts";
import { defineExport, toGuest } from "./data.ts";
import { codedError, invalidArgument } from "./errors.ts";
import { COPYFILE_EXCL, descriptorOperations, type FileOperation, pathOperations } from "./file-operations.ts";

const CONSTANTS = {
  F_OK: Access.Exists,
  R_OK: Access.Read,
  W_OK: Access.Write,
  X_OK: Access.Execute,
  O_RDONLY: OpenFlag.ReadOnly,
  O_WRONLY: OpenFlag.WriteOnly,
  O_RDWR: OpenFlag.ReadWrite,
  O_CREAT: OpenFlag.Create,
  O_EXCL: OpenFlag.Exclusive,
  O_TRUNC: OpenFlag.Truncate,
  O_APPEND: OpenFlag.Append,
  O_NONBLOCK: OpenFlag.NonBlocking,
  O_DIRECTORY: OpenFlag.Directory,
  O_DIRECT: OpenFlag.Direct,
  O_SYNC: OpenFlag.Sync,
  O_DSYNC: OpenFlag.DataSync,
  O_NOFOLLOW: OpenFlag.NoFollow,
  COPYFILE_EXCL,
};

function withPromise({ loop, realm }: Runtime, operation: FileOperation): NativeBehavior {
  return (_thisValue, ...args) => {
    const promise = createPromise();
    const result = attempt(() => operation(...args));
    loop.setTimer(realm, 0, () =>
      result instanceof ThrowCompletion ? promise.reject(result.value) : promise.resolve(result),
    );
    return promise;
  };
}

/** The callback of `read` and `write` also gets the buffer back. */
function withCallback({ loop, realm }: Runtime, operation: FileOperation, returnsBuffer: boolean): NativeBehavior {
  return (_thisValue, ...args) => {
    const callback = args.pop();
    if (!isCallable(callback)) throw invalidArgument("cb", "of type function");
    const result = attempt(() => operation(...args));
    const answer =
      result instanceof ThrowCompletion ? [result.value] : [null, result, ...(returnsBuffer ? [args[1]] : [])];
    loop.setTimer(realm, 0, () => call(callback, undefined, ...answer));
    return undefined;
  };
}

/** https://nodejs.org/api/fs.html#class-filehandle */
function createFileHandle(runtime: Runtime, opened: Value): JSObject {
  const { realm, system } = runtime;
  const { readFile, writeFile, appendFile } = pathOperations(system);
  const { read, write, fstat, ftruncate, fsync, fdatasync, close } = descriptorOperations(system);
  let descriptor = opened;
  const methods: Record<string, FileOperation> = {
    readFile,
    writeFile,
    appendFile,
    stat: fstat,
    truncate: ftruncate,
    sync: fsync,
    datasync: fdatasync,
    read: (...args) => toGuest({ bytesRead: read(...args), buffer: args[1] }),
    write: (...args) => toGuest({ bytesWritten: write(...args), buffer: args[1] }),
  };
  // The number may be reused for another file, so a closed handle forgets it.
  const closeOnce = withPromise(runtime, () => {
    const closed = descriptor;
    descriptor = -1;
    return closed === -1 ? undefined : close(closed);
  });
  function openDescriptor(): Value {
    if (descriptor === -1) throw codedError("Error", "EBADF", "file closed");
    return descriptor;
  }
  return withMembers(realm, new BuiltinObject(realm.objectPrototype), define => {
    define.accessor("fd", () => descriptor);
    for (const [name, method] of Object.entries(methods)) {
      define.method(
        name,
        0,
        withPromise(runtime, (...args) => method(openDescriptor(), ...args)),
      );
    }
    for (const key of ["close", Symbols.asyncDispose]) define.method(key, 0, closeOnce);
  });
}

export function fsPromisesMembers(runtime: Runtime): Members {
  return define => {
    const operations = pathOperations(runtime.system);
    const open: FileOperation = (...args) => createFileHandle(runtime, operations.open(...args));
    for (const [name, operation] of Object.entries({ ...operations, open })) {
      defineExport(define, name, withPromise(runtime, operation));
    }
    define.value("constants", toGuest(CONSTANTS), Attributes.Default);
  };
}

export function fsMembers(runtime: Runtime, promises: JSObject): Members {
  return define => {
    const operations = { ...pathOperations(runtime.system), ...descriptorOperations(runtime.system) };
    for (const [name, operation] of Object.entries(operations)) {
      defineExport(define, `${name}Sync`, (_thisValue, ...args: Value[]) => operation(...args));
      defineExport(define, name, withCallback(runtime, operation, name === "read" || name === "write"));
    }
    defineExport(
      define,
      "existsSync",
      (_thisValue, path) => !(attempt(() => operations.access(path)) instanceof ThrowCompletion),
    );
    define.value("constants", toGuest(CONSTANTS), Attributes.Default);
    define.value("promises", promises, Attributes.Default);
  };
}
