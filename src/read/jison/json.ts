// JSON with comments, whose values know their places.
import { type AnyNode, parseExpressionAt } from "acorn";
import { Refusal } from "../../base/diagnostic.js";
import type { SourceFile, Span } from "../../base/source.js";
import type { Code } from "../../grammar/value.js";

/** Asking for the wrong kind of value is an error in the file. */
export class Json {
  private constructor(
    private readonly node: AnyNode,
    readonly span: Span,
  ) {}

  static of(file: SourceFile): Json {
    try {
      const node = parseExpressionAt(file.text, 0, { ecmaVersion: 5 });
      return new Json(node, file.span(node.start, node.end));
    } catch (error) {
      if (!(error instanceof SyntaxError && "pos" in error)) throw error;
      const at = Number(error.pos);
      const reason = error.message.replace(/ \(\d+:\d+\)$/, "").toLowerCase();
      const span = file.span(at, Math.min(at + 1, file.text.length));
      throw new Refusal("syntax", span, `this is not JSON: ${reason}`);
    }
  }

  get isList(): boolean {
    return this.node.type === "ArrayExpression";
  }

  get isObject(): boolean {
    return this.node.type === "ObjectExpression";
  }

  get isTrue(): boolean {
    return this.node.type !== "Literal" || Boolean(this.node.value);
  }

  list(): Json[] {
    if (this.node.type !== "ArrayExpression") return this.fail("a list");
    return this.node.elements.map((element) => this.child(element ?? this.fail("a list")));
  }

  /** In the order of a JavaScript object, where the last of two like keys counts. */
  fields(): [name: Code, value: Json][] {
    if (this.node.type !== "ObjectExpression") return this.fail("an object");
    const fields = this.node.properties.map((property): [string, [Code, Json]] => {
      if (property.type !== "Property") return this.fail("an object");
      const name = this.child(property.key).text();
      return [name.text, [name, this.child(property.value)]];
    });
    return Object.values(Object.fromEntries(fields));
  }

  /** Jison takes `null` and `""` for a field that is missing. */
  field(name: string): Json | undefined {
    return this.fields().find(([{ text }, value]) => text === name && value.isTrue)?.[1];
  }

  text(): Code {
    const { node, span } = this;
    if (node.type !== "Literal" || typeof node.value !== "string") return this.fail("a string");
    return { text: node.value, span: span.file.span(span.start + 1, span.end - 1) };
  }

  fail(expected: string): never {
    throw new Refusal("syntax", this.span, `expected ${expected}`);
  }

  private child(node: AnyNode): Json {
    return new Json(node, this.span.file.span(node.start, node.end));
  }
}
