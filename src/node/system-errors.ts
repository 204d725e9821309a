export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException | undefined)?.code ?? "");
}

/** What a file system answers to a call that it does not have, and Node under `--permission`. */
const UNSUPPORTED = ["EINVAL", "ENOSYS", "ENOTSUP", "EOPNOTSUPP", "ERR_ACCESS_DENIED"];

/** Runs a step that a save can do without. It is false if the step is unsupported or `refused`. */
export async function attempt(step: () => Promise<void>, ...refused: string[]): Promise<boolean> {
  try {
    await step();
    return true;
  } catch (error) {
    if (hasCode(error, ...UNSUPPORTED, ...refused)) return false;
    throw error;
  }
}
