import { checkType } from "../base/checks.js";

/** How a frozen collection's bytes are opened. */
export interface OpenOptions {
  /**
   * Whether to check the checksum of the contents, which reads every byte. The default is `true`.
   * Without it, damage may give a wrong answer, or a `RangeError` or `TypeError` from any call.
   */
  readonly verify?: boolean;
}

export function verifyOf(options: OpenOptions | undefined): boolean {
  if (typeof options === "boolean")
    throw new TypeError(`Pass the option as { verify: ${options} }`);
  const verify = options?.verify ?? true;
  checkType("verify", verify, "boolean");
  return verify;
}
