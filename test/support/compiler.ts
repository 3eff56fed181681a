// The TypeScript compiler, run in this process. Most of a run of `tsc` goes into starting up and
// into reading and checking the standard library; here all the checks share that work.
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";

const require = createRequire(import.meta.url);
const standardLibrary = new Map();

/** Does what `tsc` does with these flags and files in a folder. */
export function runCompiler(directory, args) {
  const ts = require("typescript");
  const { options, fileNames, errors } = ts.parseCommandLine(args);
  const settings = { ...options, skipDefaultLibCheck: true };
  const host = hostIn(ts, directory, settings);
  const roots = fileNames.map((name) => resolve(directory, name));
  const program = ts.createProgram(roots, settings, host);

  const diagnostics = [
    ...errors,
    ...ts.getPreEmitDiagnostics(program),
    ...program.emit().diagnostics,
  ];
  return { stdout: ts.formatDiagnostics(diagnostics, host), status: diagnostics.length ? 1 : 0 };
}

function hostIn(ts, directory, settings) {
  const host = ts.createCompilerHost(settings);
  const libraryFolder = dirname(host.getDefaultLibFileName(settings));
  const parse = host.getSourceFile;
  host.getCurrentDirectory = () => directory;
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  host.getSourceFile = (path, ...rest) => {
    if (dirname(path) !== libraryFolder) return parse(path, ...rest);
    if (!standardLibrary.has(path)) standardLibrary.set(path, parse(path, ...rest));
    return standardLibrary.get(path);
  };
  return host;
}
