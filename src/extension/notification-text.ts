/** A notification turns `[text](command:…)` into a link, which a file name or a setting must not become. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', '] (');
}
