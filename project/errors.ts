/** A command could not start or finish its job. The command line prints the message and exits 2. */
export class CannotRun extends Error {
  override name = 'CannotRun';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
