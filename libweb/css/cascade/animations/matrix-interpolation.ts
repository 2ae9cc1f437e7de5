/** https://drafts.csswg.org/css-transforms-2/#interpolation-of-3d-matrices */
import { type Cells, identityWith, invert, multiply } from "../../values/matrix.ts";

type Vector = readonly number[];

interface Decomposition {
  /** Translation (3), scale (3), skew (3) and perspective (4), which all interpolate linearly. */
  readonly linear: Vector;
  readonly quaternion: Vector;
}

function dot(left: Vector, right: Vector): number {
  return left.reduce((sum, each, index) => sum + each * right[index], 0);
}

function mix(left: Vector, leftWeight: number, right: Vector, rightWeight: number): number[] {
  return left.map((each, index) => each * leftWeight + right[index] * rightWeight);
}

function decompose(matrix: Cells): Decomposition | undefined {
  const cells = matrix.map(cell => cell / matrix[15]);
  const affine = Object.assign([...cells], { 3: 0, 7: 0, 11: 0, 15: 1 });
  const inverse = invert(affine);
  if (!inverse) return undefined;
  const perspective = multiply(cells, inverse).filter((_, index) => index % 4 === 3);

  // Gram-Schmidt, on the three axes.
  const axes: number[][] = [];
  const scale: number[] = [];
  const skew: number[] = [];
  for (const start of [0, 4, 8]) {
    let axis = cells.slice(start, start + 3);
    const shears = axes.map(earlier => dot(earlier, axis));
    for (const [index, shear] of shears.entries()) axis = mix(axis, 1, axes[index], -shear);
    const length = Math.hypot(...axis);
    scale.push(length);
    skew.push(...shears.map(shear => shear / length));
    axes.push(axis.map(each => each / length));
  }
  const handedness = Math.sign(
    dot(
      axes[0],
      [1, 2, 0].map(next => axes[1][next] * axes[2][(next + 1) % 3] - axes[1][(next + 1) % 3] * axes[2][next]),
    ),
  );
  const [x, y, z] = axes.map(axis => axis.map(each => each * handedness));
  const half = (trace: number, isNegative: boolean): number =>
    (isNegative ? -0.5 : 0.5) * Math.sqrt(Math.max(1 + trace, 0));
  return {
    linear: [...cells.slice(12, 15), ...scale.map(each => each * handedness), ...skew, ...perspective],
    quaternion: [
      half(x[0] - y[1] - z[2], z[1] > y[2]),
      half(y[1] - x[0] - z[2], x[2] > z[0]),
      half(z[2] - x[0] - y[1], y[0] > x[1]),
      half(x[0] + y[1] + z[2], false),
    ],
  };
}

function recompose({ linear: parts, quaternion: [x, y, z, w] }: Decomposition): Cells {
  const rotation = [
    ...[1 - 2 * (y * y + z * z), 2 * (x * y + z * w), 2 * (x * z - y * w), 0],
    ...[2 * (x * y - z * w), 1 - 2 * (x * x + z * z), 2 * (y * z + x * w), 0],
    ...[2 * (x * z + y * w), 2 * (y * z - x * w), 1 - 2 * (x * x + y * y), 0],
    ...[0, 0, 0, 1],
  ];
  return [
    identityWith({ 3: parts[9], 7: parts[10], 11: parts[11], 15: parts[12] }),
    identityWith({ 12: parts[0], 13: parts[1], 14: parts[2] }),
    rotation,
    identityWith({ 4: parts[6], 8: parts[7], 9: parts[8] }),
    identityWith({ 0: parts[3], 5: parts[4], 10: parts[5] }),
  ].reduce(multiply);
}

/** Undefined if either matrix is singular. */
export function interpolateMatrices(from: Cells, to: Cells, progress: number): Cells | undefined {
  const [start, end] = [decompose(from), decompose(to)];
  if (!start || !end) return undefined;
  const angle = Math.acos(Math.max(-1, Math.min(dot(start.quaternion, end.quaternion), 1)));
  const weight = (share: number): number =>
    Math.sin(angle) < 1e-6 ? share : Math.sin(share * angle) / Math.sin(angle);
  const quaternion = mix(start.quaternion, weight(1 - progress), end.quaternion, weight(progress));
  return recompose({ linear: mix(start.linear, 1 - progress, end.linear, progress), quaternion });
}
