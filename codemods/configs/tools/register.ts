// Require hooks: @babel/register compiles only the extensions that it is given.
import path from 'node:path';
import { specifierBetween } from '../../../project/paths.ts';
import type { Move } from '../move.ts';
import type { Setup, Step } from '../setup.ts';
import { entryOf, type CallNode, type TextNode } from '../syntax/tree.ts';
import { needBabelPackage } from './babel.ts';

export const BABEL_REGISTER = '@babel/register';

export const isRegister = (name: string): boolean =>
  /^(@babel\/register|flow-remove-types\/register)(\.js)?$/.test(name);

/** The extensions of all the files that Babel is to compile. */
export function compiledExtensions({ renames }: Move): string[] {
  const isUsed = (extension: string): boolean => renames.filesAfter.some((file) => file.endsWith(extension));
  return ['.js', ...['.jsx'].filter(isUsed), ...renames.extensions];
}

function useRegister(setup: Setup, replaced: string): void {
  if (replaced !== BABEL_REGISTER) setup.needsBabel = true;
  needBabelPackage(setup, BABEL_REGISTER, 'runs TypeScript in Node', replaced.split('/register')[0]);
  for (const file of setup.move.jsonRivals) {
    const why = 'Node tries `.json` before `.ts`, so an import without an extension now finds the data';
    setup.leaveToUser(file, undefined, why, `rename ${file.replace(/\.\w+$/, '.json')}`);
  }
}

/** A command line cannot give options to a hook, so it loads a small file that does. Returns its path from `folder`. */
export function registerFile(setup: Setup, replaced: string, folder: string): string {
  const isModule = setup.move.toolchain.packages.manifests.get('')?.type === 'module';
  const file = `babel-register.${isModule ? 'cjs' : 'js'}`;
  const extensions = compiledExtensions(setup.move).map((extension) => `'${extension}'`);
  // Some linters ask for the directive and others forbid it. The project's own configuration files show which.
  const isStrict = setup.move.toolchain.configs.some((config) => /^.use strict/m.test(setup.textOf(config.file) ?? ''));
  const directive = isStrict ? "'use strict';\n\n" : '';
  const text = `${directive}require('${BABEL_REGISTER}')({ extensions: [${extensions.join(', ')}] });\n`;
  if (setup.textOf(file) === undefined) setup.create(file, text);
  useRegister(setup, replaced);
  return specifierBetween(path.posix.join(folder, 'package.json'), file);
}

/** In code, the hook is called with the extensions. In settings, it is named through the file. */
export const configureRegister: Step = (file, setup) => {
  const options = { extensions: compiledExtensions(setup.move) };
  const configure = (node: TextNode, call: CallNode | undefined, required: CallNode): void => {
    useRegister(setup, node.value);
    const given = call && file.optionsOf(call);
    if (node.value !== BABEL_REGISTER) {
      // The other hook's options mean nothing to Babel.
      return file.replace(call ?? required, `require(${file.print(BABEL_REGISTER)})(${file.print(options)})`);
    }
    if (!call) return file.insert(required.end, `(${file.print(options)})`);
    if (entryOf(given, 'extensions') || file.addOptions(call, options)) return;
    setup.leaveToUser(
      file.file,
      call,
      "the hook's options are computed",
      `add extensions: ${file.print(options.extensions)}`,
    );
  };
  for (const node of file.all('text').filter(({ value, isKey }) => !isKey && isRegister(value))) {
    const { parent } = node;
    if (parent?.kind !== 'call' || parent.name !== 'require')
      file.setText(node, registerFile(setup, node.value, file.folder));
    else configure(node, file.callsOf(isRegister)[0], parent);
  }
};
