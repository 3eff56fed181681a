// The part of `%code` that a declaration file needs: what can name a type.
import { Cursor } from "../../base/cursor.js";
import { skipExpression } from "../../grammar/code/extent.js";
import { SourceFile } from "../../base/source.js";
import type { Code } from "../../grammar/value.js";

const TRIVIA = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
/** A line that begins so goes on with the statement before it. */
const CONTINUATION = /\s*[|&?:={]/y;

export function typeStatements({ text }: Code): string[] {
  const cursor = new Cursor(new SourceFile("", text));
  const statements: string[] = [];
  for (cursor.take(TRIVIA); !cursor.atEnd; cursor.take(TRIVIA)) {
    const start = cursor.offset;
    let end = skipExpression(cursor, /(?<=;)|\s*[\r\n]/y);
    while (!cursor.atEnd && (cursor.peek(CONTINUATION) || /[=|&]$/.test(text.slice(start, end)))) {
      cursor.take(TRIVIA);
      end = skipExpression(cursor, /(?<=;)|\s*[\r\n]/y);
    }
    if (cursor.offset === start) cursor.take(/[^]/y);
    statements.push(...asDeclaration(text.slice(start, end)));
  }
  return statements;
}

function asDeclaration(statement: string): string[] {
  if (/^(?:import\s*[^\s"'(.]|(?:export\s+)?(?:type|interface)\s)/.test(statement)) {
    return [statement];
  }
  if (/^(?:export\s+)?(?:const\s+)?enum\s/.test(statement)) {
    return [statement.replace(/^(export\s+)?/, "$1declare ")];
  }
  // Only the compiler could tell a class's members.
  const [, exported = "", name] =
    /^(export\s+)?(?:abstract\s+)?class\s+([\w$]+)/.exec(statement) ?? [];
  return name ? [`${exported}declare class ${name} {\n  [member: string]: unknown;\n}`] : [];
}
