// Turns sentences into text that can be pasted.
import type { Sampler } from "../../scanner/samples.js";
import type { Sentence } from "./spell.js";

/** The text of each word, with the blank before it; nothing if the scanner allows none. */
export function wordsOf(sampler: Sampler, { initial, words }: Sentence): string[] | undefined {
  // Each token is read in the state that the one before it led to.
  return sampler.spell(
    words.map(({ token }, i) => ({ token, state: i === 0 ? initial : words[i - 1].state })),
  );
}

/** As text if there is any, else by the names of its tokens. */
export function showSentence(sampler: Sampler, sentence: Sentence): string {
  const { terminals } = sampler.scanner.vocabulary.grammar;
  const names = (): string => sentence.words.map(({ token }) => terminals[token].name).join(" ");
  return wordsOf(sampler, sentence)?.join("") ?? names();
}
