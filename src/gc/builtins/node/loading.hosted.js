function builtInExport(path, name) {
  const module = $findBuiltIn(path);
  $runEsModule(module);
  return $namespaceOf(module)[name];
}

function loadGlobal(path, name) {
  return $settleGlobal(name, $builtInExport(path, name));
}
