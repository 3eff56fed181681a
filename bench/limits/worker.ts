// Times one call of a generated parser on a file, in a fresh process.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const [module, name, input] = process.argv.slice(2);
const parser = await import(pathToFileURL(module).href);
const text = readFileSync(input, "utf8");

const start = performance.now();
try {
  parser[name](text);
} catch (error) {
  if (error instanceof RangeError) console.error(error.message);
  else if (!(error instanceof parser.ParseError)) throw error;
}
console.log(performance.now() - start);
