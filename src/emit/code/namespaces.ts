// Turns each namespace that holds values into a function, since Sucrase would drop it as a type.
// Every line stays where it is:
//
//     namespace Units {               var Units = {}; (($Units) => {
//       export const inch = 25.4;  →    const inch = 25.4; $Units.inch = inch;
//     }                               })(Units);
import { namespaceBodiesIn } from "../../grammar/code/extent.js";
import { allTokensOf, SHORTHAND, USES } from "../../grammar/code/lexer.js";
import { namesOf, type Statement, statementsOf } from "../../grammar/code/outline.js";

type Change = readonly [start: number, end: number, text: string];

export function withoutNamespaces(code: string): string {
  return namespaceBodiesIn(code).length > 0 ? lowered(code) : code;
}

/**
 * `code` is a module, or one block of the namespace whose object is `owner`. `members` are what all
 * the blocks of that namespace export.
 */
function lowered(code: string, owner?: string, members: readonly Statement[] = []): string {
  const statements = statementsOf(code).filter(makesValue);

  const changes = statements.flatMap((statement, index): Change[] => {
    const { terms, keyword, modifiers } = statement;
    const [{ start }, { end }] = [terms[0], terms.at(-1)!];
    const isExported = modifiers.includes("export");
    if (keyword !== "namespace") {
      if (!owner || !isExported) return [];
      const published = namesOf(statement).map((name) => publication(name, keyword, owner));
      return [
        [start, terms[0].end, ";"],
        [end, end, `; ${published.join(" ")}`],
      ];
    }

    // A namespace adds to an earlier one of its name, or to a function, a class or an enum.
    const [name] = namesOf(statement);
    const hasName = (other: Statement): boolean => namesOf(other).includes(name);
    const object = owner && isExported ? `${owner}.${name} = ${owner}.${name} || {}` : "{}";
    const variable = `${isExported && !owner ? "export " : ""}var ${name} = ${object};`;
    const head = statements.slice(0, index).some(hasName) ? "" : variable;
    const breaks = code.slice(start, terms.at(-1)!.start).replace(/[^\n]/g, "");
    const blocks = (owner && isExported ? members : statements).filter((other) => {
      return other.keyword === "namespace" && hasName(other);
    });
    return [[start, end, `;${head} ${breaks}${callFor(statement, blocks)}`]];
  });
  return changed(code, changes);
}

/** `blocks` are all that make up the namespace. Each sees what the others export. */
function callFor(namespace: Statement, blocks: readonly Statement[]): string {
  const [name] = namesOf(namespace);
  const body = bodyOf(namespace);
  let object = `$${name}`;
  while (body.includes(object)) object += "_";

  const own = statementsOf(body).filter(makesValue).flatMap(namesOf);
  const members = blocks
    .flatMap((block) => statementsOf(bodyOf(block)))
    .filter((statement) => statement.modifiers.includes("export") && makesValue(statement));
  const ofOthers = members.flatMap(namesOf).filter((one) => !own.includes(one));
  const inside = qualified(lowered(body, object, members), ofOthers, object);
  return `((${object}) => {${inside}})(${name});`;
}

/** `namespace A.B {}` is short for `namespace A { export namespace B {} }`. */
function bodyOf({ rest }: Statement): string {
  const braces = rest.at(-1)!.text;
  const inner = rest.slice(2, -1).map(({ word }) => word);
  return inner.length > 0 ? `export namespace ${inner.join("")} ${braces}` : braces.slice(1, -1);
}

function makesValue(statement: Statement): boolean {
  const { keyword, modifiers, terms } = statement;
  if (modifiers.includes("declare")) return false;
  if (keyword === "namespace") return statementsOf(bodyOf(statement)).some(makesValue);
  return terms.some(({ isType, word }) => !isType && word !== "export");
}

function publication(name: string, keyword: string, owner: string): string {
  if (keyword !== "let" && keyword !== "var") return `${owner}.${name} = ${name};`;
  const accessors = `get: () => ${name}, set: ($value) => ${name} = $value`;
  return `globalThis.Object.defineProperty(${owner}, "${name}", { ${accessors}, enumerable: true });`;
}

/** Puts `object` before each of the names, except where an inner variable hides it. */
function qualified(code: string, names: readonly string[], object: string): string {
  if (names.length === 0) return code;
  // Sucrase works out scopes only for the names of imports.
  const imports = `import { ${names.join(", ")} } from "";`;
  const changes = allTokensOf(imports + code, imports.length)
    .filter(({ text, use }) => names.includes(text) && USES.includes(use))
    .filter(({ isType, hidesImport }) => !isType && !hidesImport)
    .map(({ text, start, end, use }): Change => {
      return [start, end, `${SHORTHAND.includes(use) ? `${text}: ` : ""}${object}.${text}`];
    });
  return changed(code, changes);
}

/** The changes are in the order of the text. */
function changed(code: string, changes: readonly Change[]): string {
  return changes.reduceRight((text, [start, end, replacement]) => {
    return text.slice(0, start) + replacement + text.slice(end);
  }, code);
}
