// Each process that runs tests begins with this.
import { register } from "node:module";

register("./load-typescript.js", import.meta.url);
