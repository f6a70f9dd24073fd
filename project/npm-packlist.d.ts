declare module 'npm-packlist' {
  /** Of npm's tree of packages, this is all that it reads where nothing is bundled. */
  interface Tree {
    path: string;
    package: object;
    isProjectRoot: true;
    edgesOut: Map<string, unknown>;
  }

  export default function packlist(tree: Tree): Promise<string[]>;
}
