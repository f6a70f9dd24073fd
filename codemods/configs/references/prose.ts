// Mentions of a renamed file in documents and comments. They break nothing, so they are only counted.
import type { Setting } from '../../../project/settings.ts';
import type { Word } from '../../../project/shell.ts';
import { Setup } from '../setup.ts';
import { isCommentLine, kindOf, namesIn } from './kinds.ts';

export function proseMentions(file: string, setup: Setup): Setting[] {
  const text = setup.textOf(file) ?? '';
  const kind = kindOf(file, text);
  if (kind === 'history') return [];
  const { renames } = setup.move;
  const isRenamed = ({ text: word }: Word): boolean =>
    word.includes('/') && Boolean(renames.followPath(word, setup.foldersOf(file)) ?? renames.followUnderFolder(word));
  const isProse = (line: string): boolean => kind === 'prose' || file.endsWith('.mdx') || isCommentLine(line);
  return text.split('\n').flatMap((line, index) => {
    const isMention = line.includes('.js') && isProse(line) && namesIn(line).some(isRenamed);
    return isMention ? { file, line: index + 1, text: line.trim().slice(0, 200) } : [];
  });
}
