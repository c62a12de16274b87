function createSubclass(constructor, parent) {
  return $extendClass(constructor, parent, parent.prototype);
}

function callSuperSetter(setter, value) {
  $call(setter, this, value);
  return value;
}
