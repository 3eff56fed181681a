// All that a repair depends on. None of it grows with the text, or is used up by other errors.
//
//     … ┃ previous repair ┃ FURTHEST_BACK tokens ┃ error ┃ HORIZON characters ┃ …
//                         ╰────────────────────── read ───────────────────────╯
//
// - The text from `FURTHEST_BACK` tokens before the error, or from the first token after the
//   previous repair if that is nearer, up to `HORIZON` characters after it. The few tokens that
//   confirm a repair are read whole, even if they end later.
// - The top `VICINITY_SIZE` symbols of the stacks in that stretch, with their scanner states, and an
//   outline of the rest, which has each state of the parser at most once.
//
// Three things reach further, and each only as far as the text that it edits: skipping, finishing a
// text that ends too soon, and moving a closing bracket to where the indentation shows its place.

/** An edit may lie this many tokens before the place where its error shows. */
export const FURTHEST_BACK = 25;
/** A repair after which this many characters parse is as good as any. */
export const HORIZON = 4_000;
/** How many nodes of the graph of stacks the search sees as they are. */
export const VICINITY_SIZE = 200;

/** The search's steps for one error, and how many more it gets for each place that it may edit. */
export const SEARCH_STEPS = { least: 1_000, perPlace: 400 };
/** The most tokens that the search inserts, deletes or replaces, one after another. */
export const MOST_ROUNDS = 8;
/** At most this many tokens of a continuation are inserted before more text. */
export const MOST_INSERTED = 40;
/** An `error` rule gives up if none of this many tokens can follow it. */
export const MOST_DROPPED = 1_000;
