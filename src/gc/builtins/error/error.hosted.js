function errorInstallCause(error, options) {
  if ($isObject(options) && 'cause' in options) $addErrorProperty(error, 'cause', options.cause);
  return error;
}

function errorAggregate(error, options, errors) {
  $errorInstallCause(error, options);
  $addErrorProperty(error, 'errors', $adopt([...errors]));
  return error;
}

function errorToString() {
  if (!$isObject(this)) {
    $throwError(
      'TypeError',
      `Method Error.prototype.toString called on incompatible receiver ${$describe(this)}`,
    );
  }
  let { name = 'Error' } = this;
  name = `${name}`;
  let { message = '' } = this;
  message = `${message}`;
  return name === '' || message === '' ? name + message : `${name}: ${message}`;
}
