/** 4 × 4 matrices, as 16 numbers in column-major order. https://drafts.csswg.org/css-transforms-2/#mathematical-description */

export type Cells = readonly number[];

export const IDENTITY: Cells = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

export function identityWith(changes: Record<number, number>): number[] {
  return Object.assign([...IDENTITY], changes);
}

export function multiply(left: Cells, right: Cells): number[] {
  return right.map((_, index) => {
    const [row, column] = [index % 4, index - (index % 4)];
    return [0, 1, 2, 3].reduce((sum, step) => sum + left[4 * step + row] * right[column + step], 0);
  });
}

/** Exact at multiples of 90 degrees. */
function sineAndCosine(degrees: number): [number, number] {
  const exactly = (value: number): number => (degrees % 90 === 0 ? Math.round(value) : value);
  return [exactly(Math.sin((degrees * Math.PI) / 180)), exactly(Math.cos((degrees * Math.PI) / 180))];
}

export function rotation(axis: [number, number, number], degrees: number): Cells {
  const length = Math.hypot(...axis);
  if (length === 0) return IDENTITY;
  const [x, y, z] = axis.map(component => component / length);
  const [sine, cosine] = sineAndCosine(degrees);
  const rest = 1 - cosine;
  return [
    ...[cosine + x * x * rest, x * y * rest + z * sine, x * z * rest - y * sine, 0],
    ...[x * y * rest - z * sine, cosine + y * y * rest, y * z * rest + x * sine, 0],
    ...[x * z * rest + y * sine, y * z * rest - x * sine, 1 - (x * x + y * y) * rest, 0],
    ...[0, 0, 0, 1],
  ];
}

/** By Gauss-Jordan elimination. Undefined if there is no inverse. */
export function invert(cells: Cells): number[] | undefined {
  const lines = [0, 4, 8, 12].map(start => [...cells.slice(start, start + 4), ...IDENTITY.slice(start, start + 4)]);
  for (let step = 0; step < 4; step++) {
    lines.push(...lines.splice(step).sort((a, b) => Math.abs(b[step]) - Math.abs(a[step])));
    const pivot = lines[step][step];
    if (pivot === 0 || !Number.isFinite(pivot)) return undefined;
    const unit = lines[step].map(cell => cell / pivot);
    for (const [index, line] of lines.entries()) {
      lines[index] = index === step ? unit : line.map((cell, place) => cell - line[step] * unit[place]);
    }
  }
  return lines.flatMap(line => line.slice(4).map(cell => cell + 0));
}
