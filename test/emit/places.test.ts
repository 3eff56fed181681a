import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { BLANKS } from "../support/helpers.js";

// An effect makes a grammar take the general driver.
describe.each(["", "%effect { return $context; }"])("an empty group %s", (effect) => {
  test.each([
    ["first in its rule", 'g:(-> G) e:E "b"'],
    ["after an empty rule", 'e:E g:(-> G) "b"'],
    ["after a missing option", '"c"? g:("d"? -> G) e:E "b"'],
    ["with an action", 'g:({ return { start: $start, end: $end }; }) e:E "b"'],
    ["in a tail", '"c"? "d"? "e"? "f"? g:(-> G) "g"? "h"? "i"? "j"? e:E "b"'],
  ])("stands at the end of the token before it: %s", async (_, symbols) => {
    const source = `${BLANKS}S = "a" @A ${effect} ; A = ${symbols} ; E = -> E ;`;
    const { parse, recover, stream } = compile(source);
    const wanted = { start: 4, g: { start: 1, end: 1 }, e: { start: 1, end: 1 } };
    expect(parse("a   b")).toMatchObject(wanted);
    expect(recover("a   b").value).toMatchObject(wanted);
    expect((await stream("a   b", { each: "A" }).next()).value).toMatchObject(wanted);
  });
});
