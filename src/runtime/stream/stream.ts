// Parses a text that comes in chunks, and hands over each record as soon as it is certain.
//
// A scan that runs into the end of the window is dropped, and made again with more text. So the
// parser takes just the steps that `parse` takes, however the text is cut. From the chunks `[1, 2`
// and `3]`, it ends the record `1`, waits in the middle of `2`, and then reads `23`.
//
// What it holds is the open record, the stack around that, and the text since the last checkpoint,
// from which an error is worked out.
import { smallestAmbiguity } from "../errors/ambiguity.js";
import { explainFailure } from "../errors/syntax-error.js";
import type { Forest } from "../glr/forest.js";
import { advance } from "../lr/driver.js";
import {
  ACCEPTED,
  AMBIGUOUS,
  type Checkpoint,
  checkpointOf,
  isFailure,
  NEEDS_INPUT,
  nextCheckpointAt,
  type Outcome,
  type ParseFailure,
  type Parser,
  PAUSED,
  positionOf,
  restore,
  type Settings,
  startOf,
} from "../lr/parser.js";
import { NO_SEMANTICS, type Semantics, type ValueMaker, withListener } from "../lr/semantics.js";
import { commentCollector, type SkippedText, type TokenListener } from "../scan/comments.js";
import { HAS_FORKS, INPUT_USER } from "../tables/linked.js";
import { parseTable } from "../tables/parse-table.js";
import { EXCERPT_REACH } from "../text/excerpt.js";
import { endOf, type Input, widenedTo } from "../text/input.js";
import { errorAt } from "../text/parse-error.js";
import { type TextChunk, decodeChunk, decodeRest, isChunk, newChunkDecoder } from "./chunks.js";
import { flatten } from "./flatten.js";
import { streamDecider } from "./forks.js";
import { certainEnd, firstNeeded, makeEarly, newRecords, type Records } from "./records.js";
import { endsWait, newWait, type Wait } from "./waiting.js";
import { emptyWindow, forgetBefore, slide, type Window } from "./window.js";

/** What a stream reads: any series of chunks, such as a stream of Node or of the web, or just one. */
export type Chunks =
  TextChunk | globalThis.Iterable<TextChunk> | globalThis.AsyncIterable<TextChunk>;

interface StreamSettings extends Settings {
  readonly each?: unknown;
  readonly comments?: SkippedText[] | undefined;
}

interface Stream {
  readonly parser: Parser;
  readonly records: Records;
  readonly semantics: Semantics;
  readonly onToken: TokenListener | undefined;
  window: Window;
  checkpoint: Checkpoint;
  /** The next is taken at the first token that ends here or later. */
  checkpointDue: number;
  ambiguousForest: Forest | undefined;
}

/** Pauses after a token, or leaves one that needs `advance` as the parser's lookahead. */
type StreamDriver = (parser: Parser, semantics: Semantics, onToken?: TokenListener) => void;

/** The direct driver, if the grammar has one. */
declare const STREAM_DRIVER: StreamDriver | null;

const MOST_LEEWAY = 16_384;

/** A bad argument throws here, and not at the first record. */
export function streamRecords(
  chunks: Chunks,
  settings: StreamSettings,
): globalThis.AsyncGenerator<unknown, void, undefined> {
  if (INPUT_USER !== "") {
    const reason = "reads $input, the whole text, which a stream does not have";
    throw new TypeError(`${INPUT_USER} ${reason}; use $reader in its place`);
  }
  const series = isChunk(chunks) ? [chunks] : chunks;
  const { iterator, asyncIterator } = globalThis.Symbol;
  if (!(iterator in Object(series) || asyncIterator in Object(series))) {
    throw new TypeError("the chunks must be an iterable of strings or of bytes");
  }
  const startRule = startOf("", settings).states[0]! / parseTable.width;
  return flatten(batchesIn(series, newRecords(settings.each, startRule), settings));
}

/** Leaving the loop, by an error or because the reader has stopped, closes the source. */
async function* batchesIn(
  chunks: globalThis.Iterable<unknown> | globalThis.AsyncIterable<unknown>,
  records: Records,
  settings: StreamSettings,
): globalThis.AsyncGenerator<Generator<unknown>, void, undefined> {
  const decoder = newChunkDecoder();
  let stream: Stream | undefined;
  let wait = newWait(0, 0);

  for await (const chunk of chunks) {
    const isWorthIt = endsWait(wait, decodeChunk(decoder, chunk));
    if (decoder.isBroken) break;
    if (!isWorthIt) continue;
    stream ??= newStream(wait, records, settings);
    yield parseOn(stream, wait, "pending");
    wait = nextWait(stream, wait);
  }

  if (!decoder.isBroken) wait.chunks.push(decodeRest(decoder));
  stream ??= newStream(wait, records, settings);
  yield parseOn(stream, wait, decoder.isBroken ? "pending" : "none");
  if (decoder.isBroken) {
    const end = endOf(stream.window);
    throw errorAt(stream.window, end, end, "the bytes that come next are not UTF-8");
  }
}

/** It is made with the first text, which may begin with a byte order mark. */
function newStream({ chunks }: Wait, records: Records, settings: StreamSettings): Stream {
  const checkpoint = startOf(chunks[0] ?? "", settings);
  const onAmbiguity = (forest: Forest): unknown => (stream.ambiguousForest = forest);
  const parser = restore(checkpoint, HAS_FORKS ? streamDecider(onAmbiguity) : null);
  const onToken = settings.comments && commentCollector(parser.scanner, settings.comments);
  const stream: Stream = {
    parser,
    records,
    semantics: withListener(records.semantics, onToken),
    onToken,
    window: emptyWindow(settings.file),
    checkpoint,
    checkpointDue: nextCheckpointAt(parser),
    ambiguousForest: undefined,
  };
  return stream;
}

function nextWait({ parser, window }: Stream, last: Wait): Wait {
  const position = positionOf(parser);
  return newWait(position, endOf(window) - position, parser.scanner.cutOffs[0], last);
}

/** Takes in the text that has come, and gives the records up to where more is needed. */
function* parseOn(stream: Stream, wait: Wait, rest: Input["rest"]): Generator<unknown> {
  const { parser, records } = stream;
  const { scanner } = parser;
  scanner.input = stream.window = slide(stream.window, wait.position, wait.chunks, rest);
  scanner.cutOffs = [];

  let outcome: Outcome;
  do {
    try {
      outcome = step(stream);
    } finally {
      // Even if an action has thrown, the records before it are sound.
      while (records.ready.length > 0) yield records.ready.shift();
    }
  } while (outcome === PAUSED);

  if (isFailure(outcome)) throw explainFailure(lastCheckpoint(stream), outcome);
  if (HAS_FORKS && outcome === AMBIGUOUS) {
    throw smallestAmbiguity(lastCheckpoint(stream), [stream.ambiguousForest!], true);
  }
  if (outcome === ACCEPTED) stream.onToken?.(endOf(stream.window), endOf(stream.window));
}

/** Parses up to the end of a record, the next checkpoint, the end of the window or an error. */
function step(stream: Stream): Outcome {
  const { parser, records } = stream;
  const { count } = records;
  const outcome = STREAM_DRIVER
    ? advanceQuickly(stream, STREAM_DRIVER)
    : advance(parser, stream.semantics, stream.checkpointDue);
  const isDue = outcome === PAUSED && positionOf(parser) >= stream.checkpointDue;
  // Deep in a record, the direct driver has noted only those places that its reducers read.
  const isDeep =
    records.count === count && parser.stack.top > records.semantics.skipsUnitRulesAbove;
  if (isDue && !(STREAM_DRIVER && isDeep)) takeCheckpoint(stream);
  if (outcome === NEEDS_INPUT) makeEarly(records, parser);
  if (isFailure(outcome) && outcome.position === positionOf(parser)) {
    // What a token that then fails has made the parser reduce is not to be trusted.
    if (!endsRecordBefore(stream, outcome)) records.ready = [];
    else if (records.ready.length === 0) makeEarly(records, parser);
  }
  return outcome;
}

/** The direct driver goes as far as it can. Where it cannot, the general one takes one token. */
function advanceQuickly(stream: Stream, drive: StreamDriver): Outcome {
  const { parser, records } = stream;
  if (!parser.lookahead && !records.isMadeEarly) {
    parser.stopAt = stream.checkpointDue;
    drive(parser, records.semantics, stream.onToken);
    if (!parser.lookahead) return PAUSED;
  }
  return advance(parser, stream.semantics, positionOf(parser) + 1);
}

function takeCheckpoint(stream: Stream): void {
  const { parser, records, window } = stream;
  const { scanner, stack } = parser;
  const position = positionOf(parser);
  stream.checkpoint = checkpointOf(parser);
  // The window is held anyway, so a wide one can do with fewer checkpoints.
  stream.checkpointDue = nextCheckpointAt(parser) + Math.min(window.text.length, MOST_LEEWAY);

  forgetBefore(window, Math.min(position, firstNeeded(records, stack)) - EXCERPT_REACH);
  if (scanner.lastDeadEnd < position) scanner.deadEnds = undefined;
  // The slots above the top still hold parts of earlier records. A copy is a fifth quicker to use
  // than an old array, each write to which the engine must note for its collector.
  stack.values = stack.values.slice().fill(null, stack.top + 1);
}

/** The last checkpoint, with all the text that is still there, and none to wait for. */
function lastCheckpoint({ checkpoint, window }: Stream): Checkpoint {
  const rest = window.rest === "none" ? "none" : "unread";
  return { ...checkpoint, input: { ...widenedTo(window, 0), rest } };
}

/** Whether a record was certain just after the last token that the parser took. */
function endsRecordBefore(stream: Stream, { position }: ParseFailure): boolean {
  const parser = restore(lastCheckpoint(stream), HAS_FORKS ? streamDecider() : null);
  const { stack } = parser;
  let ending = certainEnd(stream.records, stack);
  const shift: ValueMaker = (_token, _parser, top, end) => {
    if (end === position) ending = certainEnd(stream.records, { ...stack, top });
  };
  advance(parser, { ...NO_SEMANTICS, shift });
  return ending !== undefined;
}
