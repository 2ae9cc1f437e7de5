import { currentRealm } from "../../runtime/machine.ts";
import type { JSObject } from "../../runtime/objects/object.ts";
import type { RegExpLiteral } from "../../syntax/ast.ts";
import { RegExpObject, regExpCreate } from "./regexp-object.ts";

/** For each literal, a regexp that no guest sees, from which its evaluations copy their pattern. */
const models = new WeakMap<RegExpLiteral, RegExpObject>();

/** https://tc39.es/ecma262/#sec-regular-expression-literals-runtime-semantics-evaluation */
export function createRegExpLiteral(node: RegExpLiteral): JSObject {
  let model = models.get(node);
  if (model === undefined || model.state.realm !== currentRealm()) {
    model = regExpCreate(node.pattern, node.flags);
    models.set(node, model);
  }
  return new RegExpObject(model.shape, model.pattern, model.flags, model.state, true);
}
