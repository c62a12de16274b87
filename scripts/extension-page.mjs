// Makes the extension's page from the README. Such a page shows only pictures and links that are on the web.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './project.mjs';

const FOOTER = "The pages under `docs/`, and this page's pictures, come with Heap Script's source code.";

function withoutRelativeLinks(markdown) {
  return markdown
    .replace(/!\[[^\]]*\]\((?!https:)[^)]*\)\n*/g, '')
    .replace(/\[([^\]]+)\]\((?!https?:|#)([^)#]+)[^)]*\)/g, (_, text, path) =>
      text.includes(path) ? text : `${text} (\`${path}\`)`,
    );
}

export function writeExtensionPage() {
  const page = withoutRelativeLinks(readFileSync(join(ROOT, 'README.md'), 'utf8'));
  writeFileSync(join(ROOT, 'dist', 'extension-page.md'), `${page}\n${FOOTER}\n`);
}
