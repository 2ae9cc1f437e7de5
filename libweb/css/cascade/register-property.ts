import { DOMException } from "../../dom/dom-exception.ts";
import { createRegistration, type PropertyDefinition } from "../cssom/property-registration.ts";
import { Problem } from "../syntax/problem.ts";
import type { StyleEngine } from "./style-engine.ts";

/** https://drafts.css-houdini.org/css-properties-values-api-1/#the-registerproperty-function */
export function registerProperty(engine: StyleEngine, definition: PropertyDefinition): void {
  const { scriptRegistrations } = engine.rules;
  if (scriptRegistrations.has(definition.name)) {
    throw new DOMException(`${definition.name} is already registered.`, "InvalidModificationError");
  }
  const registration = createRegistration(definition);
  if (registration instanceof Problem) throw new DOMException(registration.message, "SyntaxError");
  scriptRegistrations.set(definition.name, registration);
  engine.invalidateValues();
}
