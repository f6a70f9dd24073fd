// The words for what a migration changes beside the sources: files, packages, settings and what is published.
import type { ChangedSetting } from '../codemods/configs/move.ts';
import type { MigrateResult, PackageChanges, PublishedPackage } from '../migrate/result.ts';
import type { FileChange } from '../project/changes.ts';
import { groupBy } from '../support/group-by.ts';
import { someOf } from '../support/some-of.ts';
import { count } from './count.ts';
import type { Part } from './screen.ts';
import { listed, printable } from './text.ts';

const PACKAGE_TITLES = {
  none: '',
  needed: 'Packages to change',
  tried: 'Packages, installed in a copy only',
  installed: 'Packages installed',
  failed: 'Packages, which failed to install',
};

export function filePart({ changes }: MigrateResult, isVerbose: boolean): Part {
  const others = changes.filter(
    ({ path, newPath, rules }) => path === newPath && rules[0]?.rule !== 'generated-declaration',
  );
  const verbOf = ({ before, after }: FileChange): string =>
    (before === null && 'creates') || (after === null && 'deletes') || 'edits';
  const groups = [...groupBy(others, verbOf)].toSorted(([a], [b]) => a.localeCompare(b));
  const items = groups.map(([verb, group]) => {
    const files = group.map(({ path }) => path);
    return printable(`It ${verb} ${isVerbose || files.length <= 8 ? listed(files) : someOf(files)}.`);
  });
  const brief = `Beside the sources, it ${listed(groups.map(([verb, group]) => `${verb} ${count(group.length, 'file')}`))}.`;
  return { title: 'Other files', items, fewest: 0, brief, rank: 5 };
}

export function packagePart({ status, added, removed }: PackageChanges): Part {
  const upgraded = added.filter(({ from }) => from);
  const fresh = added.filter(({ from }) => !from);
  const items = [
    ...upgraded.map(({ name, range, why, from }) => `^ ${name} ${from} to ${range} (${why})`),
    ...fresh.map(({ name, range, why }) => `+ ${name} ${range} (${why})`),
    ...removed.map((name) => `- ${name}`),
  ];
  const changes = [
    `adds ${count(fresh.length, 'package')}`,
    `removes ${removed.length}`,
    ...(upgraded.length > 0 ? [`upgrades ${listed(upgraded.map(({ name, range }) => `${name} to ${range}`))}`] : []),
  ];
  return {
    title: PACKAGE_TITLES[status],
    items: items.map(printable),
    fewest: 0,
    brief: printable(`It ${listed(changes)}.`),
    rank: 6,
  };
}

export function changedSettingSentence({ file, name, from, to, why }: ChangedSetting): string {
  const was = from === undefined ? '' : `, not ${JSON.stringify(from)}`;
  return `${file} sets ${name} to ${JSON.stringify(to)}${was}: ${why}.`;
}

export function settingPart({ changedSettings = [] }: MigrateResult): Part {
  const byFile = [...groupBy(changedSettings, ({ file }) => file)].map(
    ([file, group]) => `${listed(group.map(({ name }) => name))} in ${file}`,
  );
  const items = changedSettings.map(changedSettingSentence).map(printable);
  return {
    title: 'Settings changed',
    items,
    fewest: 0,
    brief: printable(`It sets ${byFile.join(', and ')}.`),
    rank: 7,
  };
}

function publishedSentence({ name, declarations, flowFiles }: PublishedPackage): string {
  const forFlow =
    flowFiles > 0
      ? `Flow users get ${count(flowFiles, 'generated .js.flow file')}`
      : 'Flow users get no generated types';
  return `${name}: ${declarations ? `the build now writes .d.ts files to ${declarations}, and ` : ''}${forFlow}.`;
}

export function publishedSentences({ published = [], handWritten = [] }: MigrateResult): string[] {
  const stay = handWritten.length > 1 ? 'are hand-written, and stay' : 'is hand-written, and stays';
  const replacement = `\`tsc --declaration --emitDeclarationOnly\` could replace ${handWritten.length > 1 ? 'them' : 'it'}`;
  return [
    ...(handWritten.length > 0 ? [`${someOf(handWritten)} ${stay}; ${replacement}.`] : []),
    ...published.map(publishedSentence),
  ];
}
