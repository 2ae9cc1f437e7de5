/** Generators, async functions and async generators: their constructors and prototypes. */
import { AsyncGeneratorObject } from "../runtime/coroutines/async-generator.ts";
import { GeneratorObject } from "../runtime/coroutines/generator.ts";
import { createPromise } from "../runtime/coroutines/promise.ts";
import { defineClass, defineObject } from "../runtime/define.ts";
import { incompatibleReceiver } from "../runtime/errors.ts";
import type { IntrinsicName, Intrinsics, Library } from "../runtime/intrinsics.ts";
import { NativeNext } from "../runtime/iteration.ts";
import { ResumeMode } from "../runtime/language/code.ts";
import { Attributes } from "../runtime/objects/descriptor.ts";
import type { NativeBehavior } from "../runtime/objects/function.ts";
import { createDynamicFunction } from "./function/dynamic-function.ts";

type FunctionClassName = "GeneratorFunction" | "AsyncFunction" | "AsyncGeneratorFunction";

function defineFunctionClass(name: FunctionClassName, instancePrototype?: IntrinsicName): Intrinsics {
  return defineClass({
    name,
    length: 1,
    parent: "Function",
    call: (_, ...args) => createDynamicFunction(undefined, name, args),
    construct: (newTarget, ...args) => createDynamicFunction(newTarget, name, args),
    prototype(define) {
      const { realm } = define;
      define.value("constructor", realm.intrinsic(name), Attributes.Configurable);
      if (instancePrototype) define.value("prototype", realm.intrinsic(instancePrototype), Attributes.Configurable);
      define.toStringTag(name);
    },
  });
}

function resumeGenerator(name: string, mode: ResumeMode): NativeBehavior {
  return (generator, value) => {
    if (!(generator instanceof GeneratorObject)) throw incompatibleReceiver(`Generator.prototype.${name}`, generator);
    return generator.resumeToResult(mode, value);
  };
}

function resumeAsyncGenerator(name: string, mode: ResumeMode): NativeBehavior {
  return (generator, value) => {
    if (generator instanceof AsyncGeneratorObject) return generator.request(mode, value);
    const promise = createPromise();
    promise.reject(incompatibleReceiver(`AsyncGenerator.prototype.${name}`, generator).value);
    return promise;
  };
}

export const COROUTINE_LIBRARY: Library = {
  globals: [],
  intrinsics: {
    ...defineFunctionClass("GeneratorFunction", "GeneratorPrototype"),
    ...defineFunctionClass("AsyncFunction"),
    ...defineFunctionClass("AsyncGeneratorFunction", "AsyncGeneratorPrototype"),
    // https://tc39.es/ecma262/#sec-properties-of-generator-prototype
    ...defineObject("GeneratorPrototype", "Iterator.prototype", define => {
      define.value("constructor", define.realm.intrinsic("GeneratorFunction.prototype"), Attributes.Configurable);
      define.value("next", new NativeNext(define.realm, GeneratorObject, 1, resumeGenerator("next", ResumeMode.Next)));
      define.method("return", 1, resumeGenerator("return", ResumeMode.Return));
      define.method("throw", 1, resumeGenerator("throw", ResumeMode.Throw));
      define.toStringTag("Generator");
    }),
    // https://tc39.es/ecma262/#sec-properties-of-asyncgenerator-prototype
    ...defineObject("AsyncGeneratorPrototype", "AsyncIteratorPrototype", define => {
      define.value("constructor", define.realm.intrinsic("AsyncGeneratorFunction.prototype"), Attributes.Configurable);
      define.method("next", 1, resumeAsyncGenerator("next", ResumeMode.Next));
      define.method("return", 1, resumeAsyncGenerator("return", ResumeMode.Return));
      define.method("throw", 1, resumeAsyncGenerator("throw", ResumeMode.Throw));
      define.toStringTag("AsyncGenerator");
    }),
  },
};
