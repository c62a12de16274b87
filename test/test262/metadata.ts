/** What a test says of itself, between `/*---` and its end. */
export interface Metadata {
  readonly flags: readonly string[];
  readonly features: readonly string[];
  readonly includes: readonly string[];
  readonly negative?: { readonly phase: string; readonly type: string };
}

export function readMetadata(source: string): Metadata {
  const yaml = /\/\*---([^]*?)---\*\//.exec(source)?.[1].replace(/\r\n?/g, '\n') ?? '';
  const negative = entry(yaml, 'negative');
  const [phase, type] = [/phase:\s*(\w+)/, /type:\s*(\w+)/].map((pattern) => pattern.exec(negative)?.[1]);
  return {
    flags: list(yaml, 'flags'),
    features: list(yaml, 'features'),
    includes: list(yaml, 'includes'),
    negative: phase && type ? { phase, type } : undefined,
  };
}

/** The rest of the key's line, and the indented or dashed lines under it. */
function entry(yaml: string, key: string): string {
  return new RegExp(`^ ?${key}:(.*(?:\\n(?: {2}|\\t| ?-).*)*)`, 'm').exec(yaml)?.[1] ?? '';
}

function list(yaml: string, key: string): string[] {
  return entry(yaml, key)
    .replace(/#.*/g, '')
    .split(/[\s,[\]]+/)
    .filter((item) => item !== '' && item !== '-');
}
