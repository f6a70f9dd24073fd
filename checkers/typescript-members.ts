import fs from 'node:fs';
import path from 'node:path';
import { librariesFolder } from './typescript-libraries.ts';

const INTERFACE = /^interface (\w+)(.*)\{\r?\n((?:[ \t].*\r?\n|\r?\n)*)\}/gm;
const MEMBER = /^ {4}(?:readonly |get |set )?(\w+)/gm;

let interfaces: RegExpExecArray[] | undefined;

function readInterfaces(): RegExpExecArray[] {
  const folder = librariesFolder();
  const libraries = fs.readdirSync(folder).filter((file) => /^lib\.(dom|es).*\.d\.ts$/.test(file));
  return libraries.flatMap((file) => [...fs.readFileSync(path.join(folder, file), 'latin1').matchAll(INTERFACE)]);
}

/** The members of an interface in TypeScript's default libraries, inherited and static ones too. */
export function membersOfGlobal(name: string): Set<string> | undefined {
  const members = new Set<string>();
  const owners = new Set([name, `${name}Constructor`]);
  for (const owner of owners) {
    for (const [, , heritage, body] of (interfaces ??= readInterfaces()).filter(([, own]) => own === owner)) {
      for (const [, member] of body.matchAll(MEMBER)) members.add(member);
      for (const [, base] of heritage.matchAll(/(?:extends|,) (\w+)/g)) owners.add(base);
    }
  }
  return members.size > 0 ? members.add('constructor') : undefined;
}
