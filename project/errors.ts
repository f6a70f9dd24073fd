/** A command could not start or finish its job. The command line prints the message and exits 2. */
export class CannotRun extends Error {
  override name = 'CannotRun';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Says so, if an error comes of too little memory. */
export function memoryShortage(error: unknown): string | undefined {
  const message = messageOf(error);
  // The system ends such a process without a word, and TypeScript's API then finds its pipe closed.
  if (/^Unexpected EOF while reading from child process|^EPIPE: broken pipe, write/.test(message))
    return "TypeScript's process ended, most likely because it ran out of memory";
  const isShort = /out of memory|memory limit|allocation failed|ENOMEM/i.test(message);
  return isShort ? `flowshift ran out of memory (${message})` : undefined;
}
