import { DOMMatrixReadOnly, type MatrixInit } from "./dom-matrix.ts";

export type PointInit = Partial<Record<"x" | "y" | "z" | "w", number>>;

/** https://drafts.csswg.org/geometry-1/#DOMPoint */
export class DOMPointReadOnly {
  constructor(
    public x = 0,
    public y = 0,
    public z = 0,
    public w = 1,
  ) {}

  static fromPoint({ x, y, z, w }: PointInit = {}): DOMPointReadOnly {
    return new this(x, y, z, w);
  }

  matrixTransform(matrix: MatrixInit = {}): DOMPoint {
    return DOMMatrixReadOnly.fromMatrix(matrix).transformPoint(this);
  }

  toJSON(): object {
    return { ...this };
  }
}

export class DOMPoint extends DOMPointReadOnly {}
