/** The theme variables that the page reads, with the colours of VS Code's default themes. */
const COLOURS: Record<string, [dark: string, light: string, highContrast: string]> = {
  foreground: ['#cccccc', '#3b3b3b', '#ffffff'],
  descriptionForeground: ['#9d9d9d', '#3b3b3b', '#ffffffb3'],
  errorForeground: ['#f85149', '#f85149', '#f48771'],
  'editorWarning-foreground': ['#cca700', '#bf8803', '#ffd370'],
  focusBorder: ['#0078d4', '#005fb8', '#f38518'],
  contrastBorder: ['', '', '#6fc3df'],
  contrastActiveBorder: ['', '', '#f38518'],
  'icon-foreground': ['#cccccc', '#3b3b3b', '#ffffff'],
  'editor-background': ['#1f1f1f', '#ffffff', '#000000'],
  'editorWidget-background': ['#202020', '#f8f8f8', '#0c141f'],
  'textLink-foreground': ['#4daafc', '#005fb8', '#21a6ff'],
  'toolbar-hoverBackground': ['#5a5d5e50', '#b8b8b850', ''],
  'progressBar-background': ['#0078d4', '#005fb8', '#6fc3df'],
  'panelTitle-activeBorder': ['#0078d4', '#005fb8', '#6fc3df'],
  'button-background': ['#0078d4', '#005fb8', ''],
  'button-foreground': ['#ffffff', '#ffffff', '#ffffff'],
  'button-hoverBackground': ['#026ec1', '#0258a8', ''],
  'button-border': ['#ffffff12', '#0000001a', '#6fc3df'],
  'dropdown-background': ['#313131', '#ffffff', '#000000'],
  'dropdown-foreground': ['#cccccc', '#3b3b3b', '#ffffff'],
  'dropdown-border': ['#3c3c3c', '#cecece', '#6fc3df'],
  'input-background': ['#313131', '#ffffff', '#000000'],
  'input-foreground': ['#cccccc', '#3b3b3b', '#ffffff'],
  'input-border': ['#3c3c3c', '#cecece', '#6fc3df'],
  'list-hoverBackground': ['#2a2d2e', '#f2f2f2', '#ffffff1a'],
  'charts-red': ['#f14c4c', '#e51400', '#f48771'],
  'charts-blue': ['#3794ff', '#1a85ff', '#3794ff'],
  'charts-yellow': ['#cca700', '#bf8803', '#ffd370'],
  'charts-green': ['#89d185', '#388a34', '#89d185'],
  'charts-purple': ['#b180d7', '#652d90', '#b180d7'],
};

const FONTS = {
  'font-family': 'system-ui, sans-serif',
  'font-size': '13px',
  'editor-font-family': 'monospace',
};

export const THEMES = ['dark', 'light', 'high-contrast'] as const;
export type Theme = (typeof THEMES)[number];

/** An empty value stands for a variable that the theme does not define. */
export function themeVariables(theme: Theme): [name: string, value: string][] {
  const colours = Object.entries(COLOURS).map(([name, values]) => [name, values[THEMES.indexOf(theme)]]);
  return [...colours, ...Object.entries(FONTS)].map(([name, value]) => [`--vscode-${name}`, value]);
}
