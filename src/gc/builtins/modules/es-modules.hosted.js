function instantiateModule() {
  const entries = $linkModule();
  for (let i = 0; i < entries.length; i++) $call(entries[i], undefined, true);
  $publishExports();
}

function importCommonJs(module) {
  $runCommonJs(module);
  $markImported(module);
  $publishExports();
}

// Copies what is wanted of each CommonJS module that has run, which may take its getters.
function publishExports() {
  for (let module = $nextWithPendingExports(); module !== undefined; module = $nextWithPendingExports()) {
    const exports = $moduleObject(module).exports;
    const names = $takeWantedNames(module, exports);
    for (let i = 0; i < names.length; i++) {
      const name = names[i];
      if (name === 'default') $supplyExport(module, name, exports);
      else if ($isObject(exports) && name in exports) $supplyExport(module, name, exports[name]);
    }
    $checkSupplied(module);
  }
  $makeDueNamespaces();
}

function namespaceOf(module) {
  if ($wantNamespace(module) === undefined) $publishExports();
  return $wantNamespace(module);
}

function importDynamically(value, options) {
  const importer = $runningModule();
  const promise = $newPromise();
  const fail = (error) => $rejectPromise(promise, error);
  const load = (specifier) => {
    try {
      const module = $findImported(importer, specifier);
      const finish = () => $resolvePromise(promise, $namespaceOf(module));
      const unfinished = $isEsModule(module) ? $runEsModule(module) : $importCommonJs(module);
      if (unfinished === undefined) finish();
      else $react(unfinished, finish, fail);
    } catch (error) {
      fail(error);
    }
  };
  try {
    const specifier = `${value}`;
    $checkImportOptions(options);
    $react($resolvePromise($newInnerPromise(), specifier), load, undefined);
  } catch (error) {
    fail(error);
  }
  return promise;
}

// The attributes must be well formed, but a file's name alone says how it is read.
function checkImportOptions(options) {
  if (options === undefined) return;
  if (!$isObject(options)) $throwError('TypeError', 'The second argument of import() must be an object');
  const attributes = options.with;
  if (attributes === undefined) return;
  if (!$isObject(attributes)) $throwError('TypeError', "The 'with' option must be an object");
  const keys = $enumerableKeys(attributes);
  for (let i = 0; i < keys.length; i++) {
    if (typeof attributes[keys[i]] !== 'string')
      $throwError('TypeError', 'Import attribute value must be a string');
  }
}
