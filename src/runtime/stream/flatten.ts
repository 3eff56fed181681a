// Hands out the items of batches one by one, as `for await (const batch of batches) yield* batch`
// would. That takes several promises for each item, and awaits any item that has a `then`. This
// takes one promise while the batch lasts, which makes a stream of short records a tenth faster.

type Series<T> = globalThis.AsyncGenerator<T, void, undefined>;
type Answer<T> = globalThis.Promise<globalThis.IteratorResult<T, void>>;

/** What a batch throws is thrown into `batches`, so that they can clean up. */
export function flatten<T>(batches: Series<Generator<T>>): Series<T> {
  let batch: Generator<T> | undefined;
  let failure: { error: unknown } | undefined;
  let lastOpenRequest: Answer<unknown> | undefined;

  function takeFromBatch(): globalThis.IteratorYieldResult<T> | undefined {
    try {
      const result = batch?.next();
      if (result && !result.done) return result;
    } catch (error) {
      failure = { error };
    }
    return (batch = undefined);
  }

  async function take(): Answer<T> {
    for (;;) {
      const result = takeFromBatch();
      if (result) return result;
      const request = failure ? batches.throw(failure.error) : batches.next();
      failure = undefined;
      const next = await request;
      if (next.done) return next;
      batch = next.value;
    }
  }

  /** Requests are answered in their order, also if the reader does not wait for each. */
  function inTurn<Item>(answer: () => Answer<Item>): Answer<Item> {
    const request = lastOpenRequest?.then(answer, answer) ?? answer();
    const close = (): void => {
      if (lastOpenRequest === request) lastOpenRequest = undefined;
    };
    request.then(close, close);
    return (lastOpenRequest = request);
  }

  async function end(how: () => Answer<unknown>): Answer<unknown> {
    return inTurn(() => {
      batch = undefined;
      return how();
    });
  }

  // The prototype has whatever else the host gives its generators.
  return Object.assign(Object.create(Object.getPrototypeOf(batches)), {
    next: async () => (lastOpenRequest ? undefined : takeFromBatch()) ?? inTurn(take),
    return: () => end(() => batches.return()),
    throw: (error: unknown) => end(() => batches.throw(error)),
    [globalThis.Symbol.asyncIterator](): unknown {
      return this;
    },
  });
}
