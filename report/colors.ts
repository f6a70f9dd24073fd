import picocolors from 'picocolors';

const { env, stdout } = process;

/** Left to itself, picocolors also colours a pipe wherever `CI` is set. */
export const colors = picocolors.createColors(
  !env.NO_COLOR &&
    (Boolean(env.FORCE_COLOR && env.FORCE_COLOR !== '0') || (Boolean(stdout.isTTY) && env.TERM !== 'dumb')),
);
