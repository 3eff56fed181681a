// The playground's history takes steps out of the middle. That must never overwrite a later change.
import fc from "fast-check";
import { expect, test } from "vitest";
import { History } from "../../src/pages/playground/history.js";
import { seeded } from "../support/random-grammars.js";

const name = fc.constantFrom("a", "b");
const key = fc.constantFrom("text", "input");
const event = fc.oneof(
  fc.record({
    names: fc.uniqueArray(name, { minLength: 1 }),
    key: fc.option(key),
    continues: fc.boolean(),
  }),
  fc.record({
    direction: fc.constantFrom("undo", "redo"),
    field: fc.option(fc.record({ name, key }), { nil: undefined }),
  }),
);

/** Without a key, or for a sheet that is missing, the whole sheet goes or comes. */
function changeOf(sheets, name, key, text) {
  const old = sheets[name];
  if (old && key) return { name, before: { [key]: old[key] }, after: { [key]: text } };
  return { name, before: old, after: old ? undefined : { text, input: text } };
}

test("each step finds the sheets as it left them, and undoing all gives the first ones", () => {
  const property = fc.property(fc.array(event, { size: "+1" }), (events) => {
    const first = { a: { text: "", input: "" } };
    const sheets = { ...first };
    const history = new History();
    const apply = (step) => {
      for (const { name, before, after } of step?.changes ?? []) {
        if (before && after) expect(sheets[name]).toMatchObject(before);
        else expect(sheets[name]).toEqual(before);
        sheets[name] = after && { ...sheets[name], ...after };
      }
      return step;
    };
    events.forEach(({ names, key, continues, direction, field }, time) => {
      if (direction) return apply(history.take(direction, field));
      const changes = names.map((name) => changeOf(sheets, name, key, `${time}`));
      history.record(apply({ label: "", changes, shown: [names[0], names[0]] }), continues);
    });
    while (apply(history.take("undo")));
    expect(sheets).toEqual(first);
  });
  fc.assert(property, seeded(300));
});
