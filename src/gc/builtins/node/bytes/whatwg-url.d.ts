// The parts that we use of two packages that have no types of their own.

declare module 'whatwg-url/lib/url-state-machine.js' {
  export interface UrlRecord {
    scheme: string;
    host: string | number | number[] | null;
    port: number | null;
    path: string | string[];
    query: string | null;
    fragment: string | null;
  }

  interface ParseOptions {
    baseURL?: UrlRecord;
    url?: UrlRecord;
    stateOverride?: string;
  }

  export function basicURLParse(input: string, options?: ParseOptions): UrlRecord | null;
  export function serializeURL(url: UrlRecord): string;
  export function setTheUsername(url: UrlRecord, username: string): void;
  export function setThePassword(url: UrlRecord, password: string): void;
  export function cannotHaveAUsernamePasswordPort(url: UrlRecord): boolean;
  export function hasAnOpaquePath(url: UrlRecord): boolean;
}

declare module 'tr46' {
  export function toASCII(
    domain: string,
    options?: { checkBidi: boolean; checkJoiners: boolean },
  ): string | null;
  export function toUnicode(domain: string): { domain: string };
}
