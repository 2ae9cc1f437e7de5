/** From our values to Typed OM's objects. https://drafts.css-houdini.org/css-typed-om-1/#reify-stylevalue */
import { DOMMatrix } from "../../dom/geometry/dom-matrix.ts";
import { type ComponentValue, isBlock, TokenType } from "../syntax/component-value.ts";
import { parseComponentValues } from "../syntax/tokenizer.ts";
import type { MathNode } from "../values/math/node.ts";
import { serializeValue } from "../values/serialize.ts";
import { commaItems, type FunctionValue, spaceItems, type Value } from "../values/value.ts";
import * as numeric from "./numeric-value.ts";
import { type CSSNumericValue, CSSUnitValue } from "./numeric-value.ts";
import {
  CSSImageValue,
  CSSKeywordValue,
  CSSStyleValue,
  CSSUnparsedValue,
  CSSVariableReferenceValue,
  type UnparsedSegment,
} from "./style-value.ts";
import * as transforms from "./transform-value.ts";

/** The properties whose URLs and gradients are images. */
const IMAGE_PROPERTY = /^--|image(?:-source)?$|-source$|^shape-outside$/;
const IMAGE_FUNCTION = /gradient$|^(?:-webkit-)?(?:image-set|cross-fade|image|paint)$/;

/** Their lists are one value, and their names are not keywords. */
const OPAQUE_PROPERTIES = new Set(["font-family"]);

/** `isList` splits a comma-separated value into its items. */
export function reifyAll(property: string, value: Value, isList: boolean): CSSStyleValue[] {
  return (isList && !OPAQUE_PROPERTIES.has(property) ? commaItems(value) : [value]).map(item => reify(property, item));
}

function reify(property: string, value: Value): CSSStyleValue {
  if (value.kind === "css-wide") return new CSSKeywordValue(value.name);
  if (value.kind === "unparsed") return reifyUnparsed(value.text);
  const text = serializeValue(value);
  const reified = OPAQUE_PROPERTIES.has(property) ? undefined : reifySupported(property, value, text);
  return reified ?? new CSSStyleValue(text, property);
}

function reifySupported(property: string, value: Value, text: string): CSSStyleValue | undefined {
  if (value.kind === "keyword" || value.kind === "ident") return new CSSKeywordValue(value.name);
  if (value.kind === "numeric" || value.kind === "math") return reifyNumeric(value);
  if (value.kind === "color") return text === "currentcolor" ? new CSSKeywordValue(text) : undefined;
  if (value.kind === "url" || (value.kind === "function" && IMAGE_FUNCTION.test(value.name))) {
    return IMAGE_PROPERTY.test(property) ? new CSSImageValue(text) : undefined;
  }
  if (value.kind === "list" && value.items.length === 1) return reifySupported(property, value.items[0], text);
  const components = spaceItems(value).map(item =>
    item.kind === "function" ? reifyTransformFunction(item) : undefined,
  );
  return components.every(component => component !== undefined)
    ? new transforms.CSSTransformValue(components)
    : undefined;
}

/** Undefined for math that Typed OM has no class for. */
function reifyNumeric(value: Value): CSSNumericValue | undefined {
  if (value.kind === "numeric") return reifyMath(value);
  const reified = value.kind === "math" ? reifyMath(value.root) : undefined;
  return reified instanceof CSSUnitValue ? new numeric.CSSMathSum(reified) : reified;
}

const MATH_CLASSES: Record<string, (new (...operands: CSSNumericValue[]) => CSSNumericValue) | undefined> = {
  sum: numeric.CSSMathSum,
  product: numeric.CSSMathProduct,
  negate: numeric.CSSMathNegate,
  invert: numeric.CSSMathInvert,
  min: numeric.CSSMathMin,
  max: numeric.CSSMathMax,
  clamp: numeric.CSSMathClamp,
};

function reifyMath(node: MathNode): CSSNumericValue | undefined {
  if (node.kind === "numeric")
    return new CSSUnitValue(node.amount, node.unit === "%" ? "percent" : node.unit || "number");
  if (node.kind !== "operation") return undefined;
  const MathClass = MATH_CLASSES[node.operator];
  const operands = node.operands.map(reifyMath);
  return MathClass && operands.every(operand => operand !== undefined) ? new MathClass(...operands) : undefined;
}

/** https://drafts.css-houdini.org/css-typed-om-1/#reify-transformvalue */
function reifyTransformFunction({ name, args }: FunctionValue): transforms.CSSTransformComponent | undefined {
  if (name === "perspective" && args[0].kind === "keyword") return new transforms.CSSPerspective("none");
  const values = args.map(reifyNumeric);
  if (!values.every(value => value !== undefined)) return undefined;
  const zero = (unit: string): CSSUnitValue => new CSSUnitValue(0, unit);
  const asFactor = (value: CSSNumericValue): CSSNumericValue =>
    value.type().percent ? new CSSUnitValue(value.to("percent").value / 100, "number") : value;
  const [first, second, third, fourth] = name.startsWith("scale") ? values.map(asFactor) : values;
  switch (name) {
    case "matrix":
    case "matrix3d":
      return new transforms.CSSMatrixComponent(new DOMMatrix(values.map(value => value.to("number").value)));
    case "translate":
    case "translateX":
    case "translate3d":
      return new transforms.CSSTranslate(first, second ?? zero("px"), third);
    case "translateY":
      return new transforms.CSSTranslate(zero("px"), first);
    case "translateZ":
      return new transforms.CSSTranslate(zero("px"), zero("px"), first);
    case "scale":
    case "scale3d":
      return new transforms.CSSScale(first, second ?? first.clone(), third);
    case "scaleX":
      return new transforms.CSSScale(first, 1);
    case "scaleY":
      return new transforms.CSSScale(1, first);
    case "scaleZ":
      return new transforms.CSSScale(1, 1, first);
    case "rotate":
      return new transforms.CSSRotate(first);
    case "rotate3d":
      return new transforms.CSSRotate(first, second, third, fourth);
    case "rotateX":
    case "rotateY":
    case "rotateZ":
      return new transforms.CSSRotate(
        Number(name === "rotateX"),
        Number(name === "rotateY"),
        Number(name === "rotateZ"),
        first,
      );
    case "skew":
      return new transforms.CSSSkew(first, second ?? zero("deg"));
    case "skewX":
      return new transforms.CSSSkewX(first);
    case "skewY":
      return new transforms.CSSSkewY(first);
    case "perspective":
      return new transforms.CSSPerspective(first);
    default:
      return undefined;
  }
}

/** https://drafts.css-houdini.org/css-typed-om-1/#reify-tokens */
export function reifyUnparsed(text: string): CSSUnparsedValue {
  const between = (values: readonly ComponentValue[], start: number, end: number): CSSUnparsedValue => {
    const segments: UnparsedSegment[] = [];
    let position = start;
    const visit = (value: ComponentValue): void => {
      if (!isBlock(value)) return;
      const name = value.children.find(child => child.type !== TokenType.Whitespace);
      if (value.name !== "var" || name?.type !== TokenType.Ident) {
        value.children.forEach(visit);
        return;
      }
      const comma = value.children.findIndex(child => child.type === TokenType.Comma);
      const contentEnd = value.end - Number(value.isClosed);
      const fallback =
        comma < 0 ? null : between(value.children.slice(comma + 1), value.children[comma].end, contentEnd);
      segments.push(text.slice(position, value.start), new CSSVariableReferenceValue(name.value, fallback));
      position = value.end;
    };
    values.forEach(visit);
    return new CSSUnparsedValue([...segments, text.slice(position, end)].filter(segment => segment !== ""));
  };
  return between(parseComponentValues(text), 0, text.length);
}
