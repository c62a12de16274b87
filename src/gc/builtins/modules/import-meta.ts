import { Kind } from '../../heap/layout';
import { fromBoolean, Special, type Value } from '../../heap/values';
import type { Arguments } from '../../vm/interpreter/arguments';
import type { Machine } from '../../vm/machine';
import { isNodeModule } from '../../vm/modules/sources';
import { newObjectOfKind } from '../../vm/objects/objects';
import { addProperty } from '../../vm/objects/properties';
import type { Library } from '../../vm/realm/library';
import { fromText } from '../../vm/values/conversions';
import { boundTo, moduleAt, specifierText } from './common-js';

/** What Node's `pathToFileURL` escapes, and what a URL's own parser does. */
const ESCAPED_IN_A_PATH = /[^!$&-;=@-Z_a-z]/gu;
const ESCAPED_IN_A_URL = /[^!-~]|["<>]/gu;

function escaped(text: string, pattern: RegExp): string {
  return text.replace(pattern, (character) =>
    character === '~'
      ? '%7E'
      : /\p{Surrogate}/u.test(character)
        ? '%EF%BF%BD'
        : encodeURIComponent(character),
  );
}

function urlOf(path: string): string {
  const slashes = path.startsWith('//') ? '' : path.startsWith('/') ? '//' : '///';
  return `file:${slashes}${escaped(path, ESCAPED_IN_A_PATH)}`;
}

/** A relative specifier is only joined to the importer's URL, so it need not name a file that exists. */
function joined(base: string, specifier: string): string {
  const [, root, folder] = /^(file:\/\/[^/]*(?:\/[a-z]:)?)(.*\/)/i.exec(base) ?? [];
  const [, path, rest] = /^([^?#]*)(.*)/s.exec(escaped(specifier, ESCAPED_IN_A_URL)) ?? [];
  const written = (path.startsWith('/') ? path : folder + path).split('/').slice(1);
  const segments: string[] = [];
  written.forEach((segment, index) => {
    if (segment === '..') segments.pop();
    if (segment !== '.' && segment !== '..') segments.push(segment);
    else if (index === written.length - 1) segments.push('');
  });
  return `${root}/${segments.join('/')}${rest}`;
}

/** `this` is the index of the module that asks. */
function resolveImport(vm: Machine, args: Arguments): Value {
  const specifier = specifierText(vm, args.string(0));
  const { file } = moduleAt(vm, args.self);
  if (/^\.{0,2}\/|^\.\.?$/.test(specifier)) return fromText(vm, joined(urlOf(file.path), specifier));
  if (/^[a-z][a-z\d+.-]*:/i.test(specifier)) return fromText(vm, specifier);
  if (isNodeModule(specifier)) return fromText(vm, `node:${specifier}`);
  return fromText(vm, urlOf(vm.modules.sources.pathOf(specifier, file, 'import')));
}

function importMeta(vm: Machine): Value {
  const { atoms, heap, modules, realm } = vm;
  const module = modules.running;
  const { path, folder } = module.file;
  return modules.keep(module, 'meta', () => {
    const meta = newObjectOfKind(vm, Kind.Object, Special.Null, 5);
    const properties = {
      dirname: atoms.intern(folder),
      filename: atoms.intern(path),
      main: fromBoolean(module.index === 0),
      resolve: heap.inBootSpace(() => boundTo(vm, module, 'resolveImport', 'resolve')),
      url: atoms.intern(urlOf(path)),
    };
    for (const [key, value] of Object.entries(properties)) addProperty(vm, meta, realm.key(key), value);
    return meta;
  });
}

export const importMetaLibrary: Library = { intrinsics: { importMeta, resolveImport } };
