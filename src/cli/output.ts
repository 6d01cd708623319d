/** Wrong usage, which exits with status 2. */
export class UsageError extends Error {}

/** Names and text come from files, and must not steer the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, '?');

export const print = (text: string): void => void process.stdout.write(`${printable(text)}\n`);
export const printFault = (text: string): void => void process.stderr.write(`${printable(text)}\n`);
export const printJson = (value: unknown): void => void process.stdout.write(`${JSON.stringify(value)}\n`);
