export type { Serializer, ValueOf } from "./serializer.js";
