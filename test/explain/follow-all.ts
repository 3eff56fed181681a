// npx tsx test/explain/follow-all.ts corpus|random [CHECKOUT]
//
// Follows the first fix of each cause, on the corpus or on 200 random grammars, and fails if that loses
// a sentence. With a built checkout of another version, it also follows those of its fixes that lose none.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { analyze } from "../../src/index.js";
import { corpus } from "../support/environment.js";
import { asNative, grammars, seeded, TOKENS } from "../support/random-grammars.js";
import { followFixes, lostSentence } from "./following.js";

const [which, checkout] = process.argv.slice(2);
const other = checkout && (await import(pathToFileURL(resolve(checkout, "dist/index.js")).href));
const header = ["%skip / /", ...TOKENS.map((one) => `%token ${one} = "${one}"`)];
const cases =
  which === "corpus"
    ? corpus().filter(({ counts }) => counts.cells > 0)
    : fc
        .sample(grammars({ precedence: true }), seeded(600))
        .map((grammar, index) => ({ file: `${index}.lalr`, source: asNative(grammar, header) }))
        .filter(({ source }) => analyze(source, { effort: 0 }).counts.cells > 0)
        .slice(0, seeded(200).numRuns);

const tally = { grammars: cases.length, fixes: 0, lost: 0, clean: 0, cleanInCheckout: 0 };
for (const { file, source } of cases) {
  const ours = followFixes(analyze, source, { file });
  const lost = ours.applied.length > 0 && lostSentence(source, ours.source, { file, effort: 0.3 });
  tally.fixes += ours.applied.length;
  if (ours.cells === 0) tally.clean++;
  if (typeof lost === "string") {
    tally.lost++;
    console.log(
      `${file} has lost ${JSON.stringify(lost)} by: ${ours.applied.map(({ title }) => title)}`,
    );
  }
  if (!other) continue;

  const losesNothing = (before, after, { rejects }) =>
    rejects === undefined && lostSentence(before, after, { file, effort: 0.1 }) === undefined;
  const theirs = followFixes(other.analyze, source, { file }, losesNothing);
  if (theirs.cells === 0) tally.cleanInCheckout++;
  if (theirs.cells === 0 && ours.cells > 0) console.log(`${file} ends clean only in the checkout`);
}
console.log(tally);
process.exitCode = tally.lost > 0 || tally.clean < tally.cleanInCheckout ? 1 : 0;
