/** https://tc39.es/ecma262/#sec-ParseJSON */
import { chargeFuel, currentRealm } from "../../runtime/machine.ts";
import { createArrayFromList } from "../../runtime/objects/array.ts";
import type { JSObject } from "../../runtime/objects/object.ts";
import type { Realm } from "../../runtime/realm.ts";
import { keyFromString, type Value } from "../../runtime/value.ts";
import { type KeyNode, KeyTree } from "./key-tree.ts";
import { checkNesting } from "./nesting.ts";
import { Character, isDigit, JsonScanner } from "./scanner.ts";

const CHARACTERS_PER_FUEL = 4;

function createKeyTree(realm: Realm): KeyTree {
  return new KeyTree(realm);
}

export class JsonParser {
  protected readonly scanner: JsonScanner;
  private readonly keyTree: KeyTree = currentRealm().once(createKeyTree);
  /** The values of the objects that are still open. Only the first `pendingCount` are in use. */
  private readonly pending: Value[] = [undefined];
  private pendingCount = 0;
  private paidPosition = 0;

  constructor(text: string) {
    this.scanner = new JsonScanner(text);
  }

  parse(): Value {
    const value = this.parseValue("", 0);
    const isAtEnd = this.scanner.nextToken() === Character.End;
    this.pay();
    if (!isAtEnd) throw this.scanner.error("Unexpected non-whitespace character", "after");
    return value;
  }

  private pay(): void {
    const { position } = this.scanner;
    chargeFuel(1 + (position - this.paidPosition) / CHARACTERS_PER_FUEL);
    this.paidPosition = position;
  }

  /** `_key` is where the value will go in its holder. */
  protected parseValue(_key: string | number, depth: number): Value {
    const { scanner } = this;
    const token = scanner.nextToken();
    this.pay();
    switch (token) {
      case Character.Quote:
        return scanner.readString();
      case Character.OpenBrace:
        return this.parseObject(depth + 1);
      case Character.OpenBracket:
        return this.parseArray(depth + 1);
      case Character.LowerT:
        return scanner.readWord("true", true);
      case Character.LowerF:
        return scanner.readWord("false", false);
      case Character.LowerN:
        return scanner.readWord("null", null);
      default:
        if (token !== Character.Minus && !isDigit(token)) throw scanner.unexpected();
        return scanner.readNumber();
    }
  }

  private parseArray(depth: number): JSObject {
    const { scanner } = this;
    checkNesting(depth);
    scanner.position++;
    const array = createArrayFromList([]);
    if (scanner.eat(Character.CloseBracket)) return array;
    do array.push(this.parseValue(array.length, depth));
    while (scanner.eat(Character.Comma));
    if (!scanner.eat(Character.CloseBracket)) throw scanner.error("Expected ',' or ']' after array element");
    return array;
  }

  private parseObject(depth: number): JSObject {
    const { scanner, keyTree, pending } = this;
    const first = this.pendingCount;
    checkNesting(depth);
    scanner.position++;
    let node: KeyNode = keyTree.root;
    // Null for as long as the keys stay on the tree.
    let object: JSObject | null = null;
    if (!scanner.eat(Character.CloseBrace)) {
      do {
        if (scanner.nextToken() !== Character.Quote) throw scanner.error("Expected double-quoted property name");
        const guess: KeyNode | null = object === null ? node.guess : null;
        let key: string;
        if (guess !== null && scanner.eatString(guess.key)) {
          key = guess.key;
          node = guess;
        } else {
          key = scanner.readString();
          const child: KeyNode | null = object === null ? keyTree.extend(node, key) : null;
          if (child === null) object ??= keyTree.createObject(node, pending, first);
          else node = child;
        }
        if (!scanner.eat(Character.Colon)) throw scanner.error("Expected ':' after property name");
        const value = this.parseValue(key, depth);
        if (object === null) pending[this.pendingCount++] = value;
        else object.putOwn(keyFromString(key), value);
      } while (scanner.eat(Character.Comma));
      if (!scanner.eat(Character.CloseBrace)) throw scanner.error("Expected ',' or '}' after property value");
    }
    this.pendingCount = first;
    return object ?? keyTree.createObject(node, pending, first);
  }
}
