import { wrongType } from "../base/errors.js";
import type { Serializer } from "./serializer.js";

/** Returns `options[name]`, which must be a serializer. */
export function checkSerializer<T>(options: unknown, name: string): Serializer<T> {
  const serializer = (options as Record<string, Serializer<T>> | undefined)?.[name];
  if (typeof serializer?.decode === "function") return serializer;
  throw wrongType(`options.${name} must be a serializer`, serializer);
}
