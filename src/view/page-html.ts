export interface PageResources {
  readonly script: string;
  readonly stylesheet: string;
  /** Where those two and the icon font come from, as a CSP source. */
  readonly origin: string;
}

/** The page holds no text of the user's: all of that arrives in messages. */
export function pageHtml({ script, stylesheet, origin }: PageResources): string {
  const nonce = crypto.randomUUID().replaceAll('-', '');
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src ${origin}; font-src ${origin}`;
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Heap</title>
    <link rel="stylesheet" href="${stylesheet}">
  </head>
  <body>
    <script nonce="${nonce}" src="${script}"></script>
  </body>
</html>`;
}
