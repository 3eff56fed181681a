// The commands and their flags.
import { setFlagsFromString } from "node:v8";
import { Command, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { certifyCommand } from "./certify.js";
import { checkCommand } from "./check.js";
import { convertCommand } from "./convert.js";
import { diffCommand, type DiffFlags } from "./diff.js";
import type { ExitCode } from "./exit.js";
import { LIMIT_NAMES, parseCount, parseEffort, parseLimit, parseOnly } from "./flag-values.js";
import { generateCommand } from "./generate.js";
import { parseCommand, type ParseFlags } from "./parse.js";
import { playgroundCommand, type PlaygroundFlags } from "./playground.js";
import type { GrammarFlags } from "./prepare.js";
import { tablesCommand, type TablesFlags } from "./tables.js";
import { watch } from "./watch.js";
import { MODULE_TYPES } from "../emit/jison/module.js";
import { CONFLICT_POLICIES, TABLE_KINDS } from "../grammar/grammar.js";
import { NOTATIONS } from "../read/read.js";

interface Watchable extends GrammarFlags {
  readonly watch?: boolean;
}

export function defineProgram(finish: (code: ExitCode) => void): Command {
  const program = new Command("lalrus")
    .description("An LALR(1) parser generator for TypeScript that explains its conflicts.")
    .version(manifest.version)
    .exitOverride()
    .hook("preAction", (_, action) => {
      // Building tables is over too soon for inlining to repay its compile time. Parsing may not be.
      if (action.name() !== "parse") setFlagsFromString("--no-turbo-inlining");
    })
    .addHelpText(
      "after",
      showing([
        "check lang.lalr",
        "generate lang.lalr -o src/parser.ts",
        "parse lang.lalr program.txt --json",
        "help generate",
      ]),
    )
    .addHelpText(
      "after",
      "\nExit codes: 0 fine; 1 the answer is no; 2 bad grammar, file or usage.",
    );

  const command = (
    name: string,
    description: string,
    examples: string[],
    grammar = "<grammar>",
  ): Command =>
    program
      .command(name)
      .description(description)
      .argument(grammar, "a .lalr file, or one of Yacc (.y, .yy) or Jison (.jison)")
      .option("--lexer <file>", "the separate lexer of a Jison grammar")
      .addOption(
        new Option("--notation <name>", "read the grammar so, whatever its name").choices(
          NOTATIONS,
        ),
      )
      .addOption(new Option("--lr <kind>", "the kind of tables").choices(TABLE_KINDS))
      .addOption(
        new Option("--conflicts <policy>", "what a conflict becomes").choices(CONFLICT_POLICIES),
      )
      .option("--limit <name=n>", `change a limit: ${LIMIT_NAMES}`, parseLimit)
      .addHelpText("after", showing(examples.map((one) => `${name} ${one}`)));
  const watchable =
    <Flags extends GrammarFlags>(run: (file: string, flags: Flags) => Promise<ExitCode>) =>
    async (file: string, flags: Flags & Watchable): Promise<void> => {
      if (!flags.watch) return finish(await run(file, flags));
      await watch([file, flags.lexer ?? []].flat(), (onRead) => run(file, { ...flags, onRead }));
    };

  command("check", "explain a grammar's conflicts and mistakes", [
    "lang.lalr",
    "lang.lalr --ask",
    "lang.lalr --html report.html",
    "parser.y --json",
  ])
    .option("--json", "print the report as JSON")
    .option("--html <file>", "write the report as a page with pictures too")
    .option("--all", "explain expected conflicts too")
    .option("--effort <n>", "scale the search; 0 skips it (default: 1)", parseEffort)
    .option("--fix", "apply the fixes that need no choice, and those that the examples single out")
    .addOption(
      new Option("--ask", "ask which readings are meant, and write that down").conflicts("watch"),
    )
    .option("--watch", "check again whenever the grammar is saved")
    .action(watchable(checkCommand));

  command("diff", "find inputs that two grammars treat differently", ["old.lalr new.lalr"], "<old>")
    .argument("<new>", "the grammar to compare it with")
    .option("--json", "print the differences as JSON")
    .option("--effort <n>", "scale the search (default: 1)", parseEffort)
    .action(async (old: string, changed: string, flags: DiffFlags) =>
      finish(await diffCommand([old, changed], flags)),
    );

  command("generate", "write a parser", [
    "lang.lalr -o src/parser.ts",
    "lang.lalr -o parser.mjs --check",
  ])
    .requiredOption(
      "-o, --output <file>",
      "a .ts file, or .js, .mjs or .cjs with declarations and a map",
    )
    .option("--only <names>", "export just these, as in parse,ParseError", parseOnly)
    .addOption(
      new Option("-m, --module-type <type>", "as Jison's, for a Jison grammar").choices(
        MODULE_TYPES,
      ),
    )
    .option("--check", "write nothing, and fail if the output is out of date")
    .option("--effort <n>", "scale the search; 0 skips it (default: 0.2)", parseEffort)
    .option("--watch", "generate again whenever the grammar is saved")
    .action(watchable(generateCommand));

  command("parse", "parse files, and print their trees", [
    "lang.lalr program.txt",
    "json.lalr --json < data.json",
  ])
    .argument("[inputs...]", "the files to parse; without any, standard input")
    .option("--json", "run the actions, and print the value")
    .addOption(new Option("--count", "print the number of parses").conflicts("json"))
    .addOption(
      new Option("--recover", "repair errors, report them all, and go on").conflicts("count"),
    )
    .option("--trace", "print each step of the parser first")
    .option("--start <rule>", "the start rule to use")
    .action(async (file: string, inputs: string[], flags: ParseFlags) =>
      finish(await parseCommand(file, inputs, flags)),
    );

  command("tables", "print the states and their actions", [
    "lang.lalr",
    "lang.lalr --format dot --state 12 -o lang.dot",
  ])
    .addOption(
      new Option("--format <format>", "how to print them")
        .choices(["text", "json", "dot"])
        .default("text"),
    )
    .option("--state <n>", "show only this state and its neighbours", parseCount)
    .option("--depth <n>", "how many steps away a neighbour may be (default: 1)", parseCount)
    .option("-o, --output <file>", "write to a file")
    .action(async (file: string, flags: TablesFlags) => finish(await tablesCommand(file, flags)));

  command("convert", "turn a Yacc or Jison grammar into the native notation", [
    "parser.y -o parser.lalr",
    "calc.jison -o calc.lalr",
  ])
    .option("-o, --output <file>", "write to a file")
    .action(async (file: string, flags: GrammarFlags) => finish(await convertCommand(file, flags)));

  command("certify", "check that an extension is safe to combine with others", ["sql.lalr"])
    .option("--json", "print the certificate as JSON")
    .option("--effort <n>", "scale the search; 0 skips it (default: 1)", parseEffort)
    .option("--watch", "certify again whenever the grammar is saved")
    .action(watchable(certifyCommand));

  command(
    "playground",
    "write a page in which to try grammars",
    ["-o playground.html", "lang.lalr -o lang.html"],
    "[grammar]",
  )
    .requiredOption("-o, --output <file>", "the HTML file to write")
    .action((file: string | undefined, flags: PlaygroundFlags) =>
      finish(playgroundCommand(file, flags)),
    );

  return program;
}

function showing(examples: readonly string[]): string {
  return ["", "Examples:", ...examples.map((one) => `  lalrus ${one}`)].join("\n");
}
