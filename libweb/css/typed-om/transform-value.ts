/** https://drafts.css-houdini.org/css-typed-om-1/#transformvalue-objects */
import { DOMMatrix, type DOMMatrixReadOnly } from "../../dom/geometry/dom-matrix.ts";
import { serializeNumber } from "../values/serialize-number.ts";
import { matchesType } from "./numeric-type.ts";
import { type CSSNumberish, CSSNumericValue, CSSUnitValue, rectify } from "./numeric-value.ts";
import { CSSKeywordValue, ListValue, type NumberFormat } from "./style-value.ts";

type OperandType = Parameters<typeof matchesType>[1];

function checked(value: CSSNumberish, type: OperandType): CSSNumericValue {
  const numeric = rectify(value);
  if (!matchesType(numeric.type(), type)) throw new TypeError(`${numeric} is not a <${type}>.`);
  return numeric;
}

function call(name: string, values: (CSSNumericValue | CSSKeywordValue)[], format?: NumberFormat): string {
  return `${name}(${values.map(value => value.serialize(format)).join(", ")})`;
}

const pixels = (value: CSSNumericValue): number => value.to("px").value;
const degrees = (value: CSSNumericValue): number => value.to("deg").value;
const number = (value: CSSNumericValue): number => value.to("number").value;

export abstract class CSSTransformComponent {
  protected isFlat = true;
  /** True for the functions that have only a 2D or only a 3D form. */
  protected readonly hasFixedDimensions: boolean = false;

  get is2D(): boolean {
    return this.isFlat;
  }
  set is2D(value: boolean) {
    if (!this.hasFixedDimensions) this.isFlat = value;
  }

  toString(): string {
    return this.serialize();
  }

  abstract toMatrix(): DOMMatrix;

  /** @internal */
  abstract serialize(format?: NumberFormat): string;
}

type Operands<Name extends string> = CSSTransformComponent & Record<Name, CSSNumericValue>;

/** A base class with an attribute for each operand, which checks the type of what it is set to. */
function withOperands<Name extends string>(types: Record<Name, OperandType>): abstract new () => Operands<Name> {
  abstract class WithOperands extends CSSTransformComponent {
    readonly operands = new Map<string, CSSNumericValue>();
  }
  for (const [name, type] of Object.entries<OperandType>(types)) {
    Object.defineProperty(WithOperands.prototype, name, {
      get(this: WithOperands) {
        return this.operands.get(name);
      },
      set(this: WithOperands, value: CSSNumberish) {
        this.operands.set(name, checked(value, type));
      },
    });
  }
  return WithOperands as unknown as abstract new () => Operands<Name>;
}

export class CSSTranslate extends withOperands({ x: "length-percentage", y: "length-percentage", z: "length" }) {
  constructor(x: CSSNumericValue, y: CSSNumericValue, z?: CSSNumericValue) {
    super();
    Object.assign(this, { x, y, z: z ?? new CSSUnitValue(0, "px"), is2D: z === undefined });
  }

  toMatrix(): DOMMatrix {
    const matrix = new DOMMatrix().translateSelf(pixels(this.x), pixels(this.y), this.is2D ? 0 : pixels(this.z));
    return matrix.withDimensions(this.is2D);
  }

  /** @internal */
  serialize(format?: NumberFormat): string {
    return this.is2D
      ? call("translate", [this.x, this.y], format)
      : call("translate3d", [this.x, this.y, this.z], format);
  }
}

export class CSSRotate extends withOperands({ x: "number", y: "number", z: "number", angle: "angle" }) {
  constructor(
    ...values: [angle: CSSNumericValue] | [x: CSSNumberish, y: CSSNumberish, z: CSSNumberish, angle: CSSNumericValue]
  ) {
    super();
    const [x, y, z, angle] = values.length === 1 ? [0, 0, 1, values[0]] : values;
    Object.assign(this, { x, y, z, angle, is2D: values.length === 1 });
  }

  toMatrix(): DOMMatrix {
    const [x, y, z] = this.is2D ? [0, 0, 1] : [this.x, this.y, this.z].map(number);
    return new DOMMatrix().rotateAxisAngleSelf(x, y, z, degrees(this.angle)).withDimensions(this.is2D);
  }

  /** @internal */
  serialize(format?: NumberFormat): string {
    return this.is2D
      ? call("rotate", [this.angle], format)
      : call("rotate3d", [this.x, this.y, this.z, this.angle], format);
  }
}

export class CSSScale extends withOperands({ x: "number", y: "number", z: "number" }) {
  constructor(x: CSSNumberish, y: CSSNumberish, z?: CSSNumberish) {
    super();
    Object.assign(this, { x, y, z: z ?? 1, is2D: z === undefined });
  }

  toMatrix(): DOMMatrix {
    return new DOMMatrix()
      .scaleSelf(number(this.x), number(this.y), this.is2D ? 1 : number(this.z))
      .withDimensions(this.is2D);
  }

  /** @internal */
  serialize(format?: NumberFormat): string {
    return this.is2D ? call("scale", [this.x, this.y], format) : call("scale3d", [this.x, this.y, this.z], format);
  }
}

export class CSSSkew extends withOperands({ ax: "angle", ay: "angle" }) {
  constructor(ax: CSSNumericValue, ay: CSSNumericValue) {
    super();
    Object.assign(this, { ax, ay, hasFixedDimensions: true });
  }

  toMatrix(): DOMMatrix {
    const [x, y] = [this.ax, this.ay].map(angle => Math.tan(angle.to("rad").value));
    return new DOMMatrix([1, y, x, 1, 0, 0]);
  }

  /** @internal */
  serialize(format?: NumberFormat): string {
    return call(
      "skew",
      this.ay instanceof CSSUnitValue && this.ay.value === 0 ? [this.ax] : [this.ax, this.ay],
      format,
    );
  }
}

export class CSSSkewX extends withOperands({ ax: "angle" }) {
  constructor(ax: CSSNumericValue) {
    super();
    Object.assign(this, { ax, hasFixedDimensions: true });
  }

  toMatrix(): DOMMatrix {
    return new DOMMatrix().skewXSelf(degrees(this.ax));
  }

  /** @internal */
  serialize(format?: NumberFormat): string {
    return call("skewX", [this.ax], format);
  }
}

export class CSSSkewY extends withOperands({ ay: "angle" }) {
  constructor(ay: CSSNumericValue) {
    super();
    Object.assign(this, { ay, hasFixedDimensions: true });
  }

  toMatrix(): DOMMatrix {
    return new DOMMatrix().skewYSelf(degrees(this.ay));
  }

  /** @internal */
  serialize(format?: NumberFormat): string {
    return call("skewY", [this.ay], format);
  }
}

export class CSSPerspective extends CSSTransformComponent {
  protected override isFlat = false;
  protected override readonly hasFixedDimensions = true;
  private distance: CSSNumericValue | CSSKeywordValue = new CSSKeywordValue("none");

  constructor(length: CSSNumericValue | CSSKeywordValue | string) {
    super();
    this.length = length;
  }

  get length(): CSSNumericValue | CSSKeywordValue {
    return this.distance;
  }
  set length(value: CSSNumericValue | CSSKeywordValue | string) {
    const length = typeof value === "string" ? new CSSKeywordValue(value) : value;
    if (length instanceof CSSKeywordValue && !/^none$/i.test(length.value))
      throw new TypeError(`${length} is not a <length> or none.`);
    this.distance = length instanceof CSSKeywordValue ? length : checked(length, "length");
  }

  toMatrix(): DOMMatrix {
    const m34 = this.distance instanceof CSSNumericValue ? -1 / Math.max(pixels(this.distance), 1) : 0;
    return Object.assign(new DOMMatrix(), { m34 }).withDimensions(false);
  }

  /** @internal */
  serialize(format?: NumberFormat): string {
    const text = this.distance.serialize(format);
    return `perspective(${text.startsWith("-") ? `calc(${text})` : text})`;
  }
}

export class CSSMatrixComponent extends CSSTransformComponent {
  matrix: DOMMatrix;

  constructor(matrix: DOMMatrixReadOnly, options: { is2D?: boolean } = {}) {
    super();
    this.matrix = matrix.mutableCopy();
    this.is2D = options.is2D ?? matrix.is2D;
  }

  toMatrix(): DOMMatrix {
    const { a, b, c, d, e, f } = this.matrix;
    return new DOMMatrix(this.is2D ? [a, b, c, d, e, f] : [...this.matrix.toFloat64Array()]);
  }

  /** @internal */
  serialize(format: NumberFormat = serializeNumber): string {
    return this.toMatrix().serialize(format);
  }
}

export class CSSTransformValue extends ListValue<CSSTransformComponent> {
  constructor(components: Iterable<CSSTransformComponent>) {
    super(components);
    if (this.length === 0) throw new TypeError("A transform needs at least one component.");
  }

  get is2D(): boolean {
    return this.items.every(component => component.is2D);
  }

  toMatrix(): DOMMatrix {
    return this.items.reduce((matrix, component) => matrix.multiplySelf(component.toMatrix()), new DOMMatrix());
  }

  /** @internal */
  override serialize(format?: NumberFormat): string {
    return this.items.map(component => component.serialize(format)).join(" ");
  }
}
