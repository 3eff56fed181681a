// The LR driver (Knuth, 1965). GLR runs no action: at a fork, the driver asks its decider which way
// leads on. So every action runs once, in order, and only for the reading that survives.
//
// The states on the stack always spell a viable prefix of the text that has been read. With
// `Sum = Sum "+" N | N`, the text `1+2` goes:
//
//     shift `1`   N
//     reduce      Sum
//     shift `+`   Sum "+"
//     shift `2`   Sum "+" N
//     reduce      Sum
//
// It returns only between two steps, with all its state in the parser, so a call can go on where
// the last one left off. `emit/driver` writes the same loop out for a small grammar.
import { CONTROL, needsInput, nextToken, NO_END } from "../scan/scanner.js";
import { actionIn, mayBeWord, wordIn } from "../scan/soft-keywords.js";
import { ACCEPT, REJECT } from "../tables/encoding.js";
import { HAS_FORKS, HAS_SOFT_KEYWORDS, HAS_UNIT_CHAINS } from "../tables/linked.js";
import { actions, gotoAfter, hasEffect, isFork, ruleLengths } from "../tables/parse-table.js";
import { endOf } from "../text/input.js";
import { ACCEPTED, NEEDS_INPUT, type Outcome, type Parser, PAUSED } from "./parser.js";
import type { Semantics } from "./semantics.js";
import { endOfChain, isUnitRule } from "./unit-chains.js";

/** Parses on, at most up to the first token that ends at `stopAt` or later. */
export function advance(
  parser: Parser,
  semantics: Semantics,
  stopAt = endOf(parser.scanner.input) + 1,
): Outcome {
  const { scanner, stack } = parser;
  const { states, starts, ends, values } = stack;
  const { shift, reduce } = semantics;
  let top = stack.top;
  let state = states[top]!;
  let end = ends[top]!;
  let outcome: Outcome = PAUSED;
  parser.stopAt = stopAt;

  scanning: while (end < parser.stopAt) {
    let token = parser.lookahead ? takeLookahead(parser) : nextToken(scanner, state, end);
    const { tokenStart, tokenEnd } = scanner;

    for (;;) {
      const cell = actions[state + token]!;
      let action = cell;
      if (HAS_FORKS && (isFork(cell) || (HAS_SOFT_KEYWORDS && mayBeWord(state, token)))) {
        stack.top = top;
        const decision = decideFork(parser, token, tokenStart, tokenEnd);
        if (typeof decision !== "number") return decision;
        action = HAS_SOFT_KEYWORDS ? actionIn(decision) : decision;
        if (HAS_SOFT_KEYWORDS) token = wordIn(decision) || token;
      }
      if (action > 0 && !(CONTROL && tokenEnd === NO_END)) {
        state = action;
        break;
      }
      if (action >= ACCEPT) {
        if (action === ACCEPT) outcome = ACCEPTED;
        else if (action === REJECT && needsInput(scanner)) outcome = NEEDS_INPUT;
        else outcome = { position: end, token, start: tokenStart };
        break scanning;
      }

      const rule = ~action;
      const mayChain = HAS_UNIT_CHAINS && isUnitRule[rule] === 1 && action === cell;
      if (HAS_UNIT_CHAINS && mayChain && top > semantics.skipsUnitRulesAbove) {
        states[top] = state = endOfChain(states[top - 1]!, state, token);
        continue;
      }
      const length = ruleLengths[rule]!;
      top += 1 - length;
      if (length === 0) starts[top] = tokenStart;
      values[top] = reduce(rule, parser, top, end);
      states[top] = state = gotoAfter(states[top - 1]!, rule);
      ends[top] = end;
      if (CONTROL && hasEffect[rule] === 1) {
        // The effect may change what the next token is.
        CONTROL.runEffect(scanner, rule, starts[top]!, end);
        continue scanning;
      }
    }

    if (CONTROL && tokenEnd === end) CONTROL.shiftEmpty(scanner, token, end);
    end = tokenEnd;
    top++;
    states[top] = state;
    starts[top] = tokenStart;
    ends[top] = end;
    values[top] = shift(token, parser, top, end);
  }
  stack.top = top;
  return outcome;
}

export function decideFork(
  parser: Parser,
  token: number,
  start: number,
  end: number,
): number | Outcome {
  const decision = parser.decisions.pop() ?? parser.decide!(parser, token, start, end);
  if (decision === NEEDS_INPUT) stopBefore(parser, parser.stack.top, token, start, end);
  return decision;
}

/** Keeps a token for later. It cannot be scanned again, as its state may have been reduced. */
export function stopBefore(
  parser: Parser,
  top: number,
  token: number,
  start: number,
  end: number,
): void {
  parser.stack.top = top;
  parser.lookahead = { token, start, end };
}

function takeLookahead(parser: Parser): number {
  const { token, start, end } = parser.lookahead!;
  parser.lookahead = undefined;
  parser.scanner.tokenStart = start;
  parser.scanner.tokenEnd = end;
  return token;
}

/** One reduction, for a caller that knows the rule without the table. An empty one is at `start`. */
export function reduceBy(parser: Parser, rule: number, start: number, semantics: Semantics): void {
  const { stack } = parser;
  const end = stack.ends[stack.top]!;
  const top = (stack.top += 1 - ruleLengths[rule]!);
  if (ruleLengths[rule] === 0) stack.starts[top] = start;
  stack.values[top] = semantics.reduce(rule, parser, top, end);
  stack.states[top] = gotoAfter(stack.states[top - 1]!, rule);
  stack.ends[top] = end;
}
