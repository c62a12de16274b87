function builtInExport(path, name) {
  const module = $findBuiltIn(path);
  $runEsModule(module);
  return $namespaceOf(module)[name];
}

function loadMember(owner, path, name) {
  return $settleMember(owner, name, $builtInExport(path, name));
}
