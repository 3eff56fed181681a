import { compile } from "../../src/index.js";

/** Which of the texts the generated parser accepts. */
export function accepted(source, texts, options) {
  const parser = compile(source, options);
  return texts.filter((text) => {
    try {
      parser.parseTree(text);
      return true;
    } catch (error) {
      if (error.name !== "ParseError") throw error;
      return false;
    }
  });
}
