// Writes the licences of the packages that esbuild put into the bundles.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ROOT } from './project.mjs';

const HEADING = `Heap Script includes the packages below, bundled and minified, and with tr46's tables repacked.
Each stays under its own licence, and its source code is at the address given.`;

function bundledPackages(metafiles) {
  const folders = metafiles
    .flatMap(({ outputs }) => Object.values(outputs))
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([path]) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  return [...new Set(folders)].map((folder) => resolve(ROOT, folder)).sort();
}

/** To npm, a bare `owner/name` is on GitHub. */
function addressOf(repository) {
  return repository
    .replace(/^git\+/, '')
    .replace(/^(?:git@github\.com:|github:|(?=[\w-]+\/))/, 'https://github.com/');
}

function noticeOf(folder) {
  const read = (file) => readFileSync(join(folder, file), 'utf8').replaceAll('\r\n', '\n').trim();
  const { name, version, license, author, repository, homepage } = JSON.parse(read('package.json'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file to pass on.`);
  const facts = [
    `${name} ${version} (${license})`,
    author && `By ${author.name ?? author}`,
    `Source: ${addressOf(repository?.url ?? repository ?? homepage)}`,
  ];
  return [facts.filter(Boolean).join('\n'), ...files.sort().map(read)].join('\n\n');
}

export function writeNotices(metafiles) {
  const text = [HEADING, ...bundledPackages(metafiles).map(noticeOf)].join(`\n\n${'='.repeat(80)}\n`);
  writeFileSync(join(ROOT, 'dist', 'THIRD-PARTY-NOTICES.txt'), `${text}\n`);
}
