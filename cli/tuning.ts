import v8 from 'node:v8';

/**
 * Below this much source, a conversion is over before V8's optimising compilers have paid for the cores that they take.
 */
const SHORT_RUN_CHARACTERS = 10_000_000;

/**
 * These settings hold for the whole process, so only the command line may choose them, and before the parser first
 * runs.
 */
export function tuneForSize(characters: number): void {
  if (characters < SHORT_RUN_CHARACTERS)
    v8.setFlagsFromString('--no-wasm-dynamic-tiering --no-wasm-tier-up --no-opt --no-parallel-scavenge');
}
