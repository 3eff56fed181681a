// Seeded inputs of a given size.

export const MEGABYTE = 1_000_000;

const WORDS =
  "id name value total index count user created status items price label parent weight x y".split(
    " ",
  );
const OPERATORS = "+ + + - - * * / % ** == != < > <= >= && && || | & ^ << >>".split(" ");

export class Dice {
  private state = 1;

  /** Park and Miller's generator. */
  below(limit: number): number {
    this.state = (this.state * 48_271) % 2_147_483_647;
    return this.state % limit;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  several<T>(fewest: number, most: number, make: () => T): T[] {
    return Array.from({ length: fewest + this.below(most - fewest + 1) }, make);
  }
}

function fill(size: number, make: () => string): string[] {
  const pieces: string[] = [];
  for (let length = 0; length < size; length += pieces[pieces.length - 1].length + 1) {
    pieces.push(make());
  }
  return pieces;
}

/** Records with strings, numbers, literals and nesting. Half are indented and half are compact. */
export function jsonText(size: number): string {
  const dice = new Dice();
  const phrase = (): string => {
    const words = dice.several(1, 6, () => dice.pick(WORDS)).join(" ");
    return dice.below(12) === 0 ? `${words} "café"\n` : words;
  };
  const record = (depth: number): unknown => {
    return Object.fromEntries(dice.several(2, 8, () => [dice.pick(WORDS), value(depth - 1)]));
  };
  const value = (depth: number): unknown => {
    const kind = dice.below(depth > 0 ? 10 : 8);
    if (kind < 4) return phrase();
    if (kind < 7) {
      return kind < 6 ? dice.below(100_000) : (dice.below(2_000_000) - 1_000_000) / 1_000;
    }
    if (kind === 7) return dice.pick([true, false, null]);
    return kind === 8 ? record(depth) : dice.several(0, 6, () => value(depth - 1));
  };
  return `[${fill(size, () => JSON.stringify(record(3), null, dice.pick([0, 2]))).join(",")}]`;
}

/** Statements of the expression language. At depth 0 each is as short as it can be. */
export function programText(size: number, depth = 3): string {
  const dice = new Dice();
  // As in real programs, a few names are frequent and thousands are rare.
  const identifier = (): string => {
    const rarity = dice.below(4);
    const second = dice.pick(WORDS).replace(/^./, (letter) => letter.toUpperCase());
    return dice.pick(WORDS) + (rarity > 1 ? second : "") + (rarity > 2 ? dice.below(10) : "");
  };
  const operand = (left: number): string => {
    const name = identifier();
    const kind = dice.below(left > 0 ? 14 : 9);
    if (kind < 9) return kind < 6 ? name : `${dice.below(1_000)}`;
    if (kind === 9) return `${name}(${dice.several(0, 3, () => expression(left - 1)).join(", ")})`;
    if (kind === 10) return `(${expression(left - 1)})`;
    if (kind === 11) return `${name}[${expression(left - 1)}]`;
    return kind === 12 ? `${name}.${dice.pick(WORDS)}` : dice.pick(["-", "!"]) + name;
  };
  const expression = (left: number): string => {
    const rest = dice.several(0, left, () => ` ${dice.pick(OPERATORS)} ${operand(left)}`);
    const branches = left > 0 && dice.below(10) === 0 ? ` ? ${operand(0)} : ${operand(0)}` : "";
    return operand(left) + rest.join("") + branches;
  };
  return fill(size, () => `let ${identifier()} = ${expression(depth)};`).join("\n");
}

/** Lua functions, with the usual statements in them. */
export function luaText(size: number): string {
  const dice = new Dice();
  const name = (): string => dice.pick(WORDS) + dice.pick(["", "", "s", `_${dice.pick(WORDS)}`]);
  const list = (depth: number): string => dice.several(0, 3, () => value(depth - 1)).join(", ");
  const value = (depth: number): string => {
    const kind = dice.below(depth > 0 ? 10 : 6);
    if (kind < 4) return kind < 3 ? name() : `${name()}.${name()}`;
    if (kind < 6) return kind < 5 ? `${dice.below(1_000)}` : `"${name()} ${name()}"`;
    if (kind < 8) return kind < 7 ? `${name()}(${list(depth)})` : `{ ${list(depth)} }`;
    const operator = dice.pick(["+", "*", "..", "==", "<", "and", "or"]);
    return `${value(depth - 1)} ${operator} ${value(depth - 1)}`;
  };
  const block = (depth: number): string => {
    const indent = `\n${"  ".repeat(3 - depth)}`;
    return dice.several(1, 5, () => `${indent}  ${statement(depth)}`).join("") + indent;
  };
  const statement = (depth: number): string => {
    const kind = dice.below(depth > 0 ? 10 : 7);
    if (kind < 4) return `${kind < 2 ? "local " : ""}${name()} = ${value(2)}`;
    if (kind < 7) return kind < 6 ? `${name()}:${name()}(${list(2)})` : `-- ${name()} ${name()}`;
    if (kind < 9) return `if ${value(2)} then${block(depth - 1)}end`;
    return `for _, ${name()} in ipairs(${name()}) do${block(depth - 1)}end`;
  };
  const definition = (): string =>
    `function ${name()}(${name()})${block(2)}return ${value(2)}\nend`;
  return fill(size, definition).join("\n");
}
