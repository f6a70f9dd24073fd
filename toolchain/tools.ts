/** How to recognise a tool's configuration. The steps that rewrite it are in codemods/configs/tools/. */
interface Recogniser {
  /** The names under which it finds its configuration. */
  files: RegExp;
  /** Its key in package.json. */
  section?: string;
  /** Its commands, whose `--config` names a further file. */
  programs?: string[];
}

const OTHER_FILES = [
  /^\.\w[\w-]*rc(\.(c?js|json|ya?ml))?$/,
  /^[\w.-]+\.conf(ig)?(\.\w+)?\.[cm]?js$/,
  /^(nodemon|project)\.json$/,
  /^((Grunt|danger|Jake)file|package-scripts)\.js$/,
];

const TOOLS = {
  babel: { files: /^(\.babelrc([.-][\w.-]+)?|babel\.config\.\w+)$/, section: 'babel', programs: ['babel'] },
  jest: { files: /^jest(\.[\w-]+)*\.config(\.[\w-]+)+$/, section: 'jest', programs: ['jest'] },
  mocha: { files: /^\.mocharc\.\w+$/, section: 'mocha', programs: ['mocha'] },
  ava: { files: /^ava\.config\.[cm]?js$/, section: 'ava', programs: ['ava'] },
  nyc: { files: /^(\.nycrc(\.\w+)?|nyc\.config\.c?js)$/, section: 'nyc' },
  webpack: { files: /^webpack(\.[\w-]+)+\.[cm]?[jt]s$/, programs: ['webpack', 'webpack-cli', 'webpack-dev-server'] },
  rollup: { files: /^rollup(\.[\w-]+)+\.[cm]?[jt]s$/, programs: ['rollup'] },
  vite: { files: /^vite(st)?\.(config|workspace)\.[cm]?[jt]s$/, programs: ['vite', 'vitest'] },
  metro: { files: /^(metro|rn-cli)\.config\.\w+$/, section: 'metro', programs: ['metro'] },
  gulp: { files: /^gulpfile(\.\w+)?\.[cm]?js$/i },
  eslint: { files: /^(\.eslintrc(\.\w+)?|eslint\.config\.[cm]?js)$/, section: 'eslintConfig', programs: ['eslint'] },
  prettier: { files: /^(\.prettierrc(\.\w+)?|prettier\.config\.[cm]?js)$/, section: 'prettier' },
  /** Only the paths and commands in these are followed. */
  other: { files: new RegExp(OTHER_FILES.map(({ source }) => source).join('|')) },
} satisfies Record<string, Recogniser>;

export type Tool = keyof typeof TOOLS;

export const RECOGNISERS = Object.entries(TOOLS) as [Tool, Recogniser][];

/** One tool's configuration: a whole file, or one section of a package.json. */
export interface ToolFile {
  tool: Tool;
  file: string;
  section?: string;
}
