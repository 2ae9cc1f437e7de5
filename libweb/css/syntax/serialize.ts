/** https://drafts.csswg.org/cssom/#common-serializing-idioms */
import { Char, isDigit, isIdentPart } from "./characters.ts";
import { type ComponentValue, isNumeric, type NumericToken, TokenType } from "./component-value.ts";

function escapeCodePoint(code: number): string {
  return code === 0 ? "\uFFFD" : `\\${code.toString(16)} `;
}

function isControl(code: number): boolean {
  return code < Char.Space || code === Char.Delete;
}

/** Escapes what cannot stand inside a name. Unlike an identifier, a name may start with a digit. */
function serializeName(name: string): string {
  let result = "";
  let runStart = 0;
  for (let index = 0; index < name.length; index++) {
    const code = name.charCodeAt(index);
    if (isIdentPart(code)) continue;
    result += name.slice(runStart, index) + (isControl(code) ? escapeCodePoint(code) : `\\${name[index]}`);
    runStart = index + 1;
  }
  return runStart === 0 ? name : result + name.slice(runStart);
}

/** https://drafts.csswg.org/cssom/#serialize-an-identifier */
export function serializeIdentifier(name: string): string {
  if (name === "-") return "\\-";
  const first = name.startsWith("-") ? 1 : 0;
  const code = name.charCodeAt(first);
  if (!isDigit(code)) return serializeName(name);
  return name.slice(0, first) + escapeCodePoint(code) + serializeName(name.slice(first + 1));
}

/** https://drafts.csswg.org/cssom/#serialize-a-string */
export function serializeString(text: string): string {
  let result = '"';
  let runStart = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (!isControl(code) && code !== Char.DoubleQuote && code !== Char.Backslash) continue;
    result += text.slice(runStart, index) + (isControl(code) ? escapeCodePoint(code) : `\\${text[index]}`);
    runStart = index + 1;
  }
  return `${result}${text.slice(runStart)}"`;
}

/** https://drafts.csswg.org/cssom/#serialize-a-url */
export function serializeUrl(url: string): string {
  return `url(${serializeString(url)})`;
}

/**
 * Text that tokenizes to `values` again, with an empty comment between neighbours that would otherwise fuse.
 * https://drafts.csswg.org/css-syntax-3/#serialization
 */
export function serializeComponentValues(values: readonly ComponentValue[]): string {
  let result = "";
  for (let index = 0; index < values.length; index++) {
    if (index > 0 && needsSeparator(values[index - 1], values[index])) result += "/**/";
    result += serializeComponentValue(values[index]);
  }
  return result;
}

export function serializeComponentValue(value: ComponentValue): string {
  switch (value.type) {
    case TokenType.Ident:
      return serializeIdentifier(value.value);
    case TokenType.AtKeyword:
      return `@${serializeIdentifier(value.value)}`;
    case TokenType.IdHash:
      return `#${serializeIdentifier(value.value)}`;
    case TokenType.Hash:
      return `#${serializeName(value.value)}`;
    case TokenType.String:
      return serializeString(value.value);
    case TokenType.Url:
      return `url(${serializeString(value.value)
        .slice(1, -1)
        .replace(/\\[\da-f]+ |\\.|[ '()]/g, match => (match.length > 1 ? match : `\\${match}`))})`;
    case TokenType.Number:
    case TokenType.Percentage:
    case TokenType.Dimension:
      return serializeNumericToken(value);
    case TokenType.Function:
      return `${serializeIdentifier(value.nameAsWritten)}(${serializeComponentValues(value.children)})`;
    case TokenType.ParenBlock:
      return `(${serializeComponentValues(value.children)})`;
    case TokenType.SquareBlock:
      return `[${serializeComponentValues(value.children)}]`;
    case TokenType.CurlyBlock:
      return `{${serializeComponentValues(value.children)}}`;
    case TokenType.BadString:
      return '"\n';
    case TokenType.BadUrl:
      return "url(()";
    case TokenType.Delim:
      return value.value === "\\" ? "\\\n" : value.value;
    default:
      return value.value;
  }
}

function serializeNumericToken({ type, value, unitAsWritten, isInteger, isSigned }: NumericToken): string {
  const magnitude = Math.abs(value);
  let digits = isInteger ? BigInt(magnitude).toString() : String(magnitude);
  if (!isInteger && !/[.e]/.test(digits)) digits += ".0";
  const sign = value < 0 || Object.is(value, -0) ? "-" : isSigned ? "+" : "";
  if (type !== TokenType.Dimension) return sign + digits + unitAsWritten;
  const looksLikeExponent = /^e-?\d/i.test(unitAsWritten);
  const unit = looksLikeExponent
    ? escapeCodePoint(unitAsWritten.charCodeAt(0)) + serializeName(unitAsWritten.slice(1))
    : serializeIdentifier(unitAsWritten);
  return sign + digits + unit;
}

/** Whether the two would tokenize differently if written side by side. */
export function needsSeparator(left: ComponentValue, right: ComponentValue): boolean {
  const rightDelim = right.type === TokenType.Delim ? right.value : "";
  const startsName =
    right.type === TokenType.Ident ||
    right.type === TokenType.Function ||
    right.type === TokenType.Url ||
    right.type === TokenType.BadUrl ||
    right.type === TokenType.CDC;
  const continuesName = startsName || rightDelim === "-" || isNumeric(right);
  switch (left.type) {
    case TokenType.Ident:
      return continuesName || right.type === TokenType.ParenBlock || (left.value === "--" && rightDelim === ">");
    case TokenType.AtKeyword:
    case TokenType.IdHash:
    case TokenType.Hash:
    case TokenType.Dimension:
      return continuesName;
    case TokenType.Number:
      return startsName || isNumeric(right) || rightDelim === "%";
    case TokenType.Delim:
      if (left.value === "#" || left.value === "-") return continuesName;
      if (left.value === "@") return startsName || rightDelim === "-";
      if (left.value === "." || left.value === "+") return isNumeric(right);
      if (left.value === "<") return rightDelim === "!";
      return left.value === "/" && rightDelim === "*";
    default:
      return false;
  }
}
