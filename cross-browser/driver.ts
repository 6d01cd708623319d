export const WINDOW = { width: 1366, height: 900 };

/** All that the scenarios need of a browser. Elements are named by XPath, and must exist already. */
export interface Driver {
  visit(url: string): Promise<unknown>;
  /** The value of a script expression in the page. A promise is awaited. */
  evaluate(expression: string): Promise<unknown>;
  click(xpath: string): Promise<unknown>;
  pickFile(xpath: string, path: string): Promise<unknown>;
  /** The page as the user sees it, as a PNG. */
  screenshot(): Promise<Buffer>;
  close(): Promise<unknown>;
}

export interface LaunchOptions {
  /** With a display, and an empty home folder. */
  env: Record<string, string>;
  /** The port of the loopback proxy that must get every request for a host other than 127.0.0.1. */
  proxyPort: number;
}
