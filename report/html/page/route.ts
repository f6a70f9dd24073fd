import type { Place } from '../model.ts';

export function linkTo({ file, side = 'after', line }: Place): string {
  const name = encodeURIComponent(file.toWellFormed()).replaceAll('%2F', '/');
  return `#file=${name}${line ? `&${side === 'after' ? 'line' : 'old'}=${line}` : ''}`;
}

/** `undefined` for the overview. */
export function currentPlace(): Place | undefined {
  const fields = new URLSearchParams(location.hash.slice(1).replaceAll('+', '%2B'));
  const file = fields.get('file');
  return file === null
    ? undefined
    : {
        file,
        side: fields.has('old') ? 'before' : 'after',
        line: Number(fields.get('old') ?? fields.get('line')) || undefined,
      };
}
