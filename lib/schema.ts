// `argriffle/schema`: a grammar from an object schema of zod, valibot, ArkType or the like.

export { fromSchema } from "./adapters/schema/from-schema.js";
