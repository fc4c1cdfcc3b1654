/** In quotes, cmd.exe leaves all but `%` alone. Backslashes before the closing quote would escape it. */
const quoted = (argument) => {
  if (/["%\r\n]/.test(argument)) throw new Error(`cmd.exe cannot pass on the argument ${argument}`)
  return `"${argument.replace(/\\+$/, "$&$&")}"`
}

/** How to spawn a command. On Windows, npm and npx are batch files, which take a shell, and Node quotes nothing for it. */
export const invocationOf = (platform, command, args) =>
  platform === "win32" && /^np[mx]$/.test(command)
    ? { command: [command, ...args.map(quoted)].join(" "), args: [], shell: true }
    : { command, args, shell: false }
