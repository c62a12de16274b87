const DIRECTIVE_OR_SUPPRESSION = /^heap(\s*:|-ignore-)/;

/** `05-deleted-properties.heap` is "Deleted properties". */
export function exampleTitle(fileName: string): string {
  const words = fileName.replace(/^\d+-|\.heap$/g, '').replaceAll('-', ' ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** The comment that a script opens with, on one line, without what is addressed to the engine. */
export function exampleDescription(text: string): string {
  const [opening] = /^(?:[ \t]*\/\/.*\r?\n?)+/m.exec(text.replace(/^\s*\/\/\s*heap\s*:.*\s*/, '')) ?? [''];
  return opening
    .split('\n')
    .map((line) => line.replace(/^\s*\/\//, '').trim())
    .filter((line) => line !== '' && !DIRECTIVE_OR_SUPPRESSION.test(line))
    .join(' ');
}
