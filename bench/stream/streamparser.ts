// As the manual of @streamparser/json has it for the elements of a large array.
import { JSONParser } from "@streamparser/json";
import type { Read } from "./worker.js";

export const read: Read = async (chunks, onRecord) => {
  const parser = new JSONParser({ paths: ["$.*"], keepStack: false });
  parser.onValue = ({ value }): void => onRecord(value);
  for await (const chunk of chunks) parser.write(chunk);
};
