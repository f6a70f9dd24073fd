/** A workflow command, which GitHub shows at its line. */
export function annotation(file: string, line: number, message: string): string {
  const place = `file=${file.replaceAll(/[%\r\n:,]/g, encodeURIComponent)},line=${line}`;
  return `::error ${place}::${message.replaceAll(/[%\r\n]/g, encodeURIComponent)}`;
}
