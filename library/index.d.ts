/// <reference lib="esnext.disposable" />

export type * from "./core/api.js";
export type * from "./core/exercise.js";
export type { PackedProgram, PackedSlice, PackedStep, Problem, Question } from "./core/whytype.js";
export { Document, decode, library } from "./core/whytype.js";
