/** https://drafts.csswg.org/geometry-1/#DOMMatrix */
import { parseStyleValues } from "../../css/typed-om/parse.ts";
import type { CSSTransformValue } from "../../css/typed-om/transform-value.ts";
import { type Cells, IDENTITY, identityWith, invert, multiply, rotation } from "../../css/values/matrix.ts";
import { DOMException } from "../dom-exception.ts";
import { DOMPoint, type PointInit } from "./dom-point.ts";

type Digit = 1 | 2 | 3 | 4;
type CellName = `m${Digit}${Digit}` | keyof typeof ALIASES;
export type MatrixInit = Partial<Record<CellName, number>> & { readonly is2D?: boolean };

/** The cells that a 2D matrix has. */
const ALIASES = { a: 0, b: 1, c: 4, d: 5, e: 12, f: 13 } as const;
const FLAT_CELLS: readonly number[] = Object.values(ALIASES);
const CELL_NAMES = IDENTITY.map((_, index) => `m${(index >> 2) + 1}${(index % 4) + 1}` as CellName);

function isFlat(cells: Cells): boolean {
  return cells.every((cell, index) => FLAT_CELLS.includes(index) || cell === IDENTITY[index]);
}

function parseTransform(text: string): DOMMatrix {
  if (/^(?:\s*none\s*)?$/i.test(text)) return new DOMMatrix();
  try {
    return (parseStyleValues("transform", text)[0] as CSSTransformValue).toMatrix();
  } catch {
    throw new DOMException(`'${text}' is not a transform in absolute units.`, "SyntaxError");
  }
}

/** Gives its subclasses `m11` to `m44`, and `a` to `f`. */
class CellHolder {
  protected cells: number[] = [...IDENTITY];
  protected isFlat = true;

  static {
    for (const [name, index] of [
      ...Object.entries(ALIASES),
      ...CELL_NAMES.map((name, index) => [name, index] as const),
    ]) {
      Object.defineProperty(CellHolder.prototype, name, {
        get(this: CellHolder) {
          return this.cells[index];
        },
        set(this: CellHolder, value: number) {
          this.cells[index] = value;
          this.isFlat &&= isFlat(this.cells);
        },
      });
    }
  }
}

const WithCells = CellHolder as new () => CellHolder & Record<CellName, number>;

export class DOMMatrixReadOnly extends WithCells {
  constructor(init: string | readonly number[] = "") {
    super();
    if (typeof init === "string") {
      if (init !== "") this.copyFrom(parseTransform(init));
    } else if (init.length === 6) {
      for (const [place, index] of FLAT_CELLS.entries()) this.cells[index] = init[place];
    } else if (init.length === 16) {
      Object.assign(this, { cells: [...init], isFlat: false });
    } else {
      throw new TypeError(`A matrix has 6 or 16 numbers, not ${init.length}.`);
    }
  }

  /** https://drafts.csswg.org/geometry-1/#matrix-validate-and-fixup */
  static fromMatrix(init: MatrixInit = {}): DOMMatrixReadOnly {
    const cells = CELL_NAMES.map((name, index) => init[name] ?? IDENTITY[index]);
    for (const [alias, index] of Object.entries(ALIASES)) {
      const [short, long] = [init[alias as CellName], init[CELL_NAMES[index]]];
      if (short !== undefined && long !== undefined && ![short].includes(long)) {
        throw new TypeError(`${alias} and ${CELL_NAMES[index]} differ.`);
      }
      cells[index] = long ?? short ?? IDENTITY[index];
    }
    if (init.is2D && !isFlat(cells)) throw new TypeError("is2D is true, but the matrix is not 2D.");
    return new this((init.is2D ?? isFlat(cells)) ? FLAT_CELLS.map(index => cells[index]) : cells);
  }

  get is2D(): boolean {
    return this.isFlat;
  }

  get isIdentity(): boolean {
    return this.cells.every((cell, index) => cell === IDENTITY[index]);
  }

  translate(x?: number, y?: number, z?: number): DOMMatrix {
    return this.mutableCopy().translateSelf(x, y, z);
  }

  scale(...values: Parameters<DOMMatrix["scaleSelf"]>): DOMMatrix {
    return this.mutableCopy().scaleSelf(...values);
  }

  scaleNonUniform(x = 1, y = 1): DOMMatrix {
    return this.scale(x, y);
  }

  scale3d(...values: Parameters<DOMMatrix["scale3dSelf"]>): DOMMatrix {
    return this.mutableCopy().scale3dSelf(...values);
  }

  rotate(x?: number, y?: number, z?: number): DOMMatrix {
    return this.mutableCopy().rotateSelf(x, y, z);
  }

  rotateFromVector(x?: number, y?: number): DOMMatrix {
    return this.mutableCopy().rotateFromVectorSelf(x, y);
  }

  rotateAxisAngle(x?: number, y?: number, z?: number, angle?: number): DOMMatrix {
    return this.mutableCopy().rotateAxisAngleSelf(x, y, z, angle);
  }

  skewX(angle?: number): DOMMatrix {
    return this.mutableCopy().skewXSelf(angle);
  }

  skewY(angle?: number): DOMMatrix {
    return this.mutableCopy().skewYSelf(angle);
  }

  multiply(other?: MatrixInit): DOMMatrix {
    return this.mutableCopy().multiplySelf(other);
  }

  flipX(): DOMMatrix {
    return this.scale(-1, 1);
  }

  flipY(): DOMMatrix {
    return this.scale(1, -1);
  }

  inverse(): DOMMatrix {
    return this.mutableCopy().invertSelf();
  }

  transformPoint({ x = 0, y = 0, z = 0, w = 1 }: PointInit = {}): DOMPoint {
    return new DOMPoint(...multiply(this.cells, [x, y, z, w]));
  }

  toFloat32Array(): Float32Array {
    return new Float32Array(this.cells);
  }

  toFloat64Array(): Float64Array {
    return new Float64Array(this.cells);
  }

  toJSON(): object {
    const names = [...(Object.keys(ALIASES) as CellName[]), ...CELL_NAMES, "is2D", "isIdentity"] as const;
    return Object.fromEntries(names.map(name => [name, this[name]]));
  }

  override toString(): string {
    if (!this.cells.every(Number.isFinite)) throw new DOMException("The matrix is not finite.", "InvalidStateError");
    return this.serialize(String);
  }

  /** @internal */
  serialize(format: (cell: number) => string): string {
    const cells = this.is2D ? FLAT_CELLS.map(index => this.cells[index]) : this.cells;
    return `matrix${this.is2D ? "" : "3d"}(${cells.map(cell => format(cell)).join(", ")})`;
  }

  /** @internal */
  mutableCopy(): DOMMatrix {
    return new DOMMatrix().copyFrom(this);
  }

  /** @internal */
  copyFrom(other: DOMMatrixReadOnly): this {
    this.cells = [...other.cells];
    this.isFlat = other.isFlat;
    return this;
  }
}

export class DOMMatrix extends DOMMatrixReadOnly {
  multiplySelf(init?: MatrixInit): this {
    const other = DOMMatrixReadOnly.fromMatrix(init);
    return this.postMultiply([...other.toFloat64Array()]).withDimensions(other.is2D);
  }

  preMultiplySelf(init?: MatrixInit): this {
    return this.copyFrom(DOMMatrixReadOnly.fromMatrix(init).multiply(this));
  }

  translateSelf(x = 0, y = 0, z = 0): this {
    return this.postMultiply(identityWith({ 12: x, 13: y, 14: z }));
  }

  scaleSelf(x = 1, y = x, z = 1, originX = 0, originY = 0, originZ = 0): this {
    return this.translateSelf(originX, originY, originZ)
      .postMultiply(identityWith({ 0: x, 5: y, 10: z }))
      .translateSelf(-originX, -originY, -originZ);
  }

  scale3dSelf(scale = 1, originX = 0, originY = 0, originZ = 0): this {
    return this.scaleSelf(scale, scale, scale, originX, originY, originZ);
  }

  rotateSelf(x = 0, y?: number, z?: number): this {
    if (y === undefined && z === undefined) return this.rotateAxisAngleSelf(0, 0, 1, x);
    return this.postMultiply(rotation([0, 0, 1], z ?? 0))
      .postMultiply(rotation([0, 1, 0], y ?? 0))
      .postMultiply(rotation([1, 0, 0], x));
  }

  rotateFromVectorSelf(x = 0, y = 0): this {
    return this.rotateSelf(x === 0 && y === 0 ? 0 : (Math.atan2(y, x) * 180) / Math.PI);
  }

  rotateAxisAngleSelf(x = 0, y = 0, z = 0, angle = 0): this {
    return this.postMultiply(rotation([x, y, z], angle)).withDimensions(x === 0 && y === 0);
  }

  skewXSelf(angle = 0): this {
    return this.postMultiply(identityWith({ 4: Math.tan((angle * Math.PI) / 180) }));
  }

  skewYSelf(angle = 0): this {
    return this.postMultiply(identityWith({ 1: Math.tan((angle * Math.PI) / 180) }));
  }

  invertSelf(): this {
    const inverse = invert(this.cells);
    this.cells = inverse ?? IDENTITY.map(() => Number.NaN);
    return this.withDimensions(inverse !== undefined);
  }

  setMatrixValue(transform: string): this {
    return this.copyFrom(parseTransform(transform));
  }

  /** @internal A matrix that has once been 3D stays so. */
  withDimensions(is2D: boolean): this {
    this.isFlat &&= is2D;
    return this;
  }

  private postMultiply(cells: Cells): this {
    this.cells = multiply(this.cells, cells);
    return this.withDimensions(isFlat(cells));
  }
}
