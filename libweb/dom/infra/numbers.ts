/** HTML's number microsyntaxes. Each parser returns null on an error. https://html.spec.whatwg.org/#numbers */

export function parseInteger(text: string | null): number | null {
  const digits = /^[\t\n\f\r ]*([+-]?\d+)/.exec(text ?? "")?.[1];
  return digits === undefined ? null : Number(digits) || 0;
}

export function parseNonNegativeInteger(text: string | null): number | null {
  const value = parseInteger(text);
  return value !== null && value >= 0 ? value : null;
}

export function parseFloatingPoint(text: string | null): number | null {
  const value = Number(/^[\t\n\f\r ]*([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)/.exec(text ?? "")?.[1]);
  return Number.isFinite(value) ? value || 0 : null;
}

export function isValidFloatingPoint(text: string): boolean {
  return /^-?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?$/.test(text) && Number.isFinite(Number(text));
}
