/** What the lexer's loop looks up. Codes are those that `narrow` gives, so all are below 128. */
import { Char } from "./characters.ts";
import { Token, WORDS } from "./tokens.ts";

/** What the tables cannot finish. These follow the tokens, and all but the last two have a function in `SCANNERS`. */
export const enum Scan {
  Number = 118,
  /** A string with an escape, a control character or no end. */
  String,
  LineComment,
  BlockComment,
  PrivateName,
  /** Punctuation that can be told only by looking further. */
  Ambiguous,
  /** A backslash, the end of the text, or anything outside ASCII. */
  Unusual,
  Space = 126,
  Newline,
}

export const CODE_BITS = 7;

/** By a token's first code. */
export const FIRST = new Uint8Array(1 << CODE_BITS).fill(Scan.Unusual);
/** By the punctuation so far and the next code: what the two make together, or 0. */
export const LONGER = new Uint8Array((Scan.Newline + 1) << CODE_BITS);

/** Each comes after the one that it extends. */
const SPELLINGS: Readonly<Record<string, Token | Scan>> = {
  " ": Scan.Space,
  "\t": Scan.Space,
  "\v": Scan.Space,
  "\f": Scan.Space,
  "\n": Scan.Newline,
  "\r": Scan.Newline,
  '"': Token.String,
  "'": Token.String,
  "#": Scan.PrivateName,
  $: Token.Identifier,
  _: Token.Identifier,
  "`": Token.Backtick,
  "{": Token.OpenBrace,
  "}": Token.CloseBrace,
  "(": Token.OpenParen,
  ")": Token.CloseParen,
  "[": Token.OpenBracket,
  "]": Token.CloseBracket,
  ":": Token.Colon,
  ";": Token.Semicolon,
  ",": Token.Comma,
  "~": Token.Tilde,
  ".": Token.Dot,
  "..": Scan.Ambiguous,
  "?": Token.Question,
  "?.": Token.QuestionDot,
  "??": Token.Coalesce,
  "=": Token.Assign,
  "=>": Token.Arrow,
  "==": Token.Equal,
  "===": Token.StrictEqual,
  "!": Token.Not,
  "!=": Token.NotEqual,
  "!==": Token.StrictNotEqual,
  "<": Token.Less,
  "<!": Scan.Ambiguous,
  "<=": Token.LessEqual,
  "<<": Token.ShiftLeft,
  ">": Token.Greater,
  ">=": Token.GreaterEqual,
  ">>": Token.ShiftRight,
  ">>>": Token.UnsignedShiftRight,
  "|": Token.BitOr,
  "||": Token.Or,
  "&": Token.BitAnd,
  "&&": Token.And,
  "^": Token.BitXor,
  "+": Token.Plus,
  "++": Token.Increment,
  "-": Token.Minus,
  "--": Token.Decrement,
  "-->": Scan.Ambiguous,
  "*": Token.Star,
  "**": Token.Power,
  "/": Token.Slash,
  "//": Scan.LineComment,
  "/*": Scan.BlockComment,
  "%": Token.Percent,
};

for (const spelling in SPELLINGS) {
  const code = spelling.charCodeAt(spelling.length - 1);
  if (spelling.length === 1) FIRST[code] = SPELLINGS[spelling];
  else LONGER[(SPELLINGS[spelling.slice(0, -1)] << CODE_BITS) + code] = SPELLINGS[spelling];
}
for (let operator = Token.Coalesce; operator <= Token.Power; operator++) {
  const isComparison = operator >= Token.Equal && operator <= Token.GreaterEqual;
  if (!isComparison) LONGER[(operator << CODE_BITS) + Char.Equals] = Token.CompoundAssign;
}
FIRST.fill(Token.Identifier, Char.UpperA, Char.UpperZ + 1).fill(Token.Identifier, Char.LowerA, Char.LowerZ + 1);
FIRST.fill(Scan.Number, Char.Zero, Char.Nine + 1);
LONGER.fill(Scan.Number, (Token.Dot << CODE_BITS) + Char.Zero, (Token.Dot << CODE_BITS) + Char.Nine + 1);
LONGER.fill(
  Scan.Ambiguous,
  (Token.QuestionDot << CODE_BITS) + Char.Zero,
  (Token.QuestionDot << CODE_BITS) + Char.Nine + 1,
);

export const LETTER_BITS = 5;
const IN_NO_KEYWORD = 1;

/** By code: 0 if no word contains it, and otherwise its column in `PREFIXES`. */
export const LETTERS = new Uint8Array(1 << CODE_BITS)
  .fill(IN_NO_KEYWORD, Char.Zero, Char.Nine + 1)
  .fill(IN_NO_KEYWORD, Char.UpperA, Char.UpperZ + 1);
LETTERS[Char.Dollar] = IN_NO_KEYWORD;
LETTERS[Char.Underscore] = 2;
for (let code = Char.LowerA; code <= Char.LowerZ; code++) LETTERS[code] = code - Char.LowerA + 3;

/** Prefix 0 stands for all that start no word of `WORDS`. */
export const EMPTY_PREFIX = 1;
/** A trie of `WORDS`: by a prefix and a letter, the longer prefix. A byte is enough to number them. */
export const PREFIXES = new Uint8Array(256 << LETTER_BITS);
/** By prefix: its token, if the word ends there. */
export const WORD_TOKENS = new Uint8Array(256).fill(Token.Identifier);

let prefixCount = EMPTY_PREFIX;
WORDS.forEach((token, word) => {
  let prefix = EMPTY_PREFIX;
  for (let index = 0; index < word.length; index++) {
    prefix = PREFIXES[(prefix << LETTER_BITS) + LETTERS[word.charCodeAt(index)]] ||= ++prefixCount;
  }
  WORD_TOKENS[prefix] = token;
});
