// `lalrus parse` for a Jison grammar. Its actions may steer its lexer, so they must run.
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import type { Build } from "../api/build.js";
import { emitModule } from "../emit/module.js";
import { readInput } from "../node/files.js";
import { UserError } from "../node/user-error.js";
import { harmless } from "../report/style.js";
import type { JisonParser } from "../runtime/jison/types.js";
import { EXIT, type ExitCode, messageOf } from "./exit.js";
import { jsonPieces } from "./printers.js";
import { note, print } from "./terminal.js";

/** Prints the value of each input. */
export async function parseWithDropIn(
  file: string,
  built: Build,
  inputs: readonly string[],
  flags: { count?: boolean; recover?: boolean },
): Promise<ExitCode> {
  if (flags.count || flags.recover) {
    throw new UserError(
      `--${flags.count ? "count" : "recover"} needs a grammar without a Jison lexer`,
    );
  }
  const parser = loadDropIn(file, built);
  let worst: ExitCode = EXIT.fine;
  for (const input of inputs.length > 0 ? inputs : ["-"]) {
    try {
      await print(jsonPieces(parser.parse(await readInput(input, note))));
    } catch (error) {
      const lines = messageOf(error).split("\n").map(harmless).join("\n");
      if (error instanceof UserError) note(error.message);
      else process.stderr.write(`${input === "-" ? "<stdin>" : harmless(input)}: ${lines}\n`);
      if (worst !== EXIT.bad) worst = error instanceof UserError ? EXIT.bad : EXIT.no;
    }
  }
  return worst;
}

function loadDropIn(file: string, { tables, scanner }: Build): JisonParser {
  const { code } = emitModule(tables, scanner, { format: "cjs" });
  try {
    const [module, path] = [{ exports: {} }, resolve(file)];
    const scope = {
      module,
      exports: module.exports,
      require: createRequire(path),
      __filename: path,
      __dirname: dirname(path),
    };
    const load = new Function(...Object.keys(scope), `${code}\nreturn parser;`);
    return load(...Object.values(scope));
  } catch (error) {
    throw new UserError(`the code of ${file} failed: ${messageOf(error).split("\n")[0]}`);
  }
}
