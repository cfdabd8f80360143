// What keeps a command from working as typed in bash, cmd and PowerShell alike.

/** These hold inside double quotes too. */
const ANYWHERE: [RegExp, string][] = [
  [/[$%`]/, 'each shell has its own variables and escapes'],
  [/\\/, 'bash drops a backslash: write paths with /'],
];

const OUTSIDE_QUOTES: [RegExp, string][] = [
  [/'/, 'cmd keeps single quotes: use double quotes'],
  [/(^|\s)#/, 'cmd has no # comments: explain the command in the text'],
  [/\s--(\s|$)/, "PowerShell drops a bare -- before npm's script sees it"],
  [/\s@/, 'PowerShell reads @name as a variable: put it in double quotes'],
  [/[|<>]/, 'Windows PowerShell turns piped and redirected bytes into text'],
  [/[&;]/, 'the shells join commands differently: write one a line'],
  [/[,(){}]/, 'PowerShell gives these a meaning: put the argument in double quotes'],
  [/^(?!xcodec |node \S*xcodec\.mjs ).*[*?]/, 'cmd and PowerShell leave wildcards to the program'],
  [/^\w+=/, 'only bash sets a variable this way'],
];

/** The reasons why `line` is not portable. There are none if it is. */
export function unportableIn(line: string): string[] {
  const unquoted = line.replace(/"[^"]*"/g, '""');
  return [
    ...ANYWHERE.filter(([pattern]) => pattern.test(line)),
    ...OUTSIDE_QUOTES.filter(([pattern]) => pattern.test(unquoted)),
  ].map(([, reason]) => reason);
}
