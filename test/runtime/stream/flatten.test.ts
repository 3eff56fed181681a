import fc from "fast-check";
import { expect, test } from "vitest";
import { flatten } from "../../../src/runtime/stream/flatten.js";
import { seeded } from "../../support/random-grammars.js";

/** Batches of numbers, in which a negative one is thrown. The log tells what was read, and when. */
async function* batchesOf(lists, log) {
  function* batch(list) {
    for (const item of list) {
      log.push(item);
      if (item < 0) throw item;
      yield item;
    }
  }
  try {
    for (const list of lists) yield batch(list);
  } finally {
    log.push("closed");
  }
}

async function* plainly(batches) {
  for await (const batch of batches) for (const item of batch) yield item;
}

async function answersTo(requests, series) {
  const answers = [];
  for (const { method, ticks } of requests) {
    const request = method === "throw" ? series.throw("thrown") : series[method]();
    answers.push(request.catch((error) => ({ error })));
    for (let left = ticks; left > 0; left--) await null;
  }
  return Promise.all(answers);
}

test("it answers as the language's own generator does, also to a reader that does not wait", async () => {
  const lists = fc.array(fc.array(fc.integer({ min: -1, max: 20 }), { maxLength: 4 }));
  const method = fc.constantFrom(...Array(12).fill("next"), "return", "throw");
  const requests = fc.array(fc.record({ method, ticks: fc.nat(12) }), { size: "medium" });
  const property = fc.asyncProperty(lists, requests, async (lists, requests) => {
    const [ours, theirs] = [[], []];
    const answers = await answersTo(requests, flatten(batchesOf(lists, ours)));
    expect(answers).toEqual(await answersTo(requests, plainly(batchesOf(lists, theirs))));
    expect(ours).toEqual(theirs);
  });
  await fc.assert(property, seeded(300));
});

test("an item that is a promise stays one", async () => {
  const promise = Promise.resolve(1);
  const { value } = await flatten(batchesOf([[promise]], [])).next();
  expect(value).toBe(promise);
});
