// `this` is the index of the module that asks.
function requireModule(specifier) {
  const module = $findRequired(this, specifier);
  if (!$isEsModule(module)) {
    $runCommonJs(module);
    return $moduleObject(module).exports;
  }
  if ($runEsModule(module) !== undefined) $refuseAsyncModule(module);
  const namespace = $namespaceOf(module);
  return 'module.exports' in namespace ? namespace['module.exports'] : $requiredNamespace(module, namespace);
}

function runCommonJs(module) {
  if ($beginModule(module)) $loadCommonJs(module);
  if ($wantsCompiledDefault(module))
    $supplyCompiledDefault(module, $defaultImport($moduleObject(module).exports));
}

function loadCommonJs(module) {
  let isLoaded = false;
  try {
    const entry = $moduleEntry(module);
    if (entry === undefined) $moduleObject(module).exports = $readJsonModule(module);
    else entry();
    isLoaded = true;
  } finally {
    $endCommonJs(module, isLoaded);
  }
}

function readJsonModule(module) {
  try {
    return $parseJsonModule(module);
  } catch (error) {
    $throwError('SyntaxError', `${$moduleName(module)}: ${error.message}`);
  }
}
