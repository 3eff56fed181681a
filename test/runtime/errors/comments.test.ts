// The option `comments` of the functions that run no single parse.
import { expect, test } from "vitest";
import { compile } from "../../../src/index.js";

const parser = compile(`%skip /\\s+/ /#.*/
  S = A "x"* "a" | B "x"* "b" | E ; A = "k" ; B = "k" ; E = E "+" E | "n" ;`);

function commentsFrom(name, text) {
  const comments = [];
  const result = parser[name](text, { comments });
  // Asking for more must not collect them again.
  Array.from(result.trees?.() ?? result);
  return comments;
}

test.each(["parseForest", "expected", "trace"])("%s collects what `parse` does", (name) => {
  const text = "#one\nk x #two\n x b #three";
  expect(commentsFrom(name, text)).toHaveLength(3);
  expect(commentsFrom(name, text)).toEqual(commentsFrom("parse", text));
  expect(commentsFrom(name, "n + n #once\n + n")).toEqual([{ start: 6, end: 11, text: "#once" }]);
});

test.each(["expected", "trace"])("%s collects them up to an error, also within a fork", (name) => {
  const texts = (text) => commentsFrom(name, text).map((comment) => comment.text);
  expect(texts("k #one\n x #two\n x #three")).toEqual(["#one", "#two", "#three"]);
  expect(texts("k x #one\n x ? #two")).toEqual(["#one"]);
});
