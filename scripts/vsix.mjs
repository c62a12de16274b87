// Packs the built extension. It is gathered in a folder of its own, so nothing gets in that is not named here.
import { createVSIX } from '@vscode/vsce';
import { globSync } from 'glob';
import { cpSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, scratchFolder } from './project.mjs';

const MAX_BYTES = 4_000_000;

const CONTENTS = [
  'dist/{extension,*-worker,webview}.js',
  'dist/{webview.css,*.ttf,THIRD-PARTY-NOTICES.txt}',
  'dist/late/!(glob).js',
  'dist/web/extension.js',
  'docs/findings/*.md',
  'examples/*.heap',
  'media/{icon.png,walkthrough/**}',
  '{snippets,syntaxes}/*',
  '{language-configuration.json,LICENSE}',
];
const NPM_FIELDS = ['bin', 'exports', 'types', 'scripts', 'devDependencies'];

export const MANIFEST = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/** An extension's page shows only pictures and links that are on the web, and ours are not. */
function withoutRelativeLinks(markdown) {
  return markdown
    .replace(/!\[[^\]]*\]\((?!https:)[^)]*\)\n*/g, '')
    .replace(/\[([^\]]+)\]\((?!https?:|#)([^)#]+)[^)]*\)/g, (_, text, path) =>
      text.includes(path) ? text : `${text} (\`${path}\`)`,
    );
}

function gather() {
  const folder = scratchFolder('vsix');
  for (const file of globSync(CONTENTS, { cwd: ROOT, nodir: true }))
    cpSync(join(ROOT, file), join(folder, file));
  const readme = withoutRelativeLinks(readFileSync(join(ROOT, 'README.md'), 'utf8'));
  writeFileSync(
    join(folder, 'README.md'),
    `${readme}\nThe pages under \`docs/\`, and this page's pictures, come with Heap Script's source code.\n`,
  );
  const fields = Object.entries(MANIFEST).filter(([field]) => !NPM_FIELDS.includes(field));
  const manifest = { ...Object.fromEntries(fields), files: ['**'] };
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest, null, 2));
  return folder;
}

/** Throws if the package is too large. */
export async function packageExtension(packagePath) {
  await createVSIX({ cwd: gather(), packagePath, dependencies: false, allowMissingRepository: true });
  const { size } = statSync(packagePath);
  if (size >= MAX_BYTES)
    throw new Error(`The VSIX has ${size} bytes, and must have fewer than ${MAX_BYTES}.`);
}
