// The engine's own parser, as a reference.
export function parse(text: string): unknown {
  return JSON.parse(text);
}
