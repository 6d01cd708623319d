#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { parseArgs, type ParseArgsConfig } from 'node:util';
import { version } from '../../package.json';
import { describeError } from '../radar/errors';
import { print, printFault, UsageError } from './output';
import type { ProductsOptions } from './products';
import { siteOption } from './site-option';

const USAGE = `Usage:
  tdwr-workstation [serve] [FOLDER] [--port N] [--host H] [--relay URL]...
      Serve the workstation, and FOLDER as a polling directory. --relay lets the page read
      addresses under URL, on a server that does not allow web pages to read it (CORS).
  tdwr-workstation inspect PATH... [--json] [--site RADAR]
      Say what Level II and Level III files hold.
  tdwr-workstation products PATH... [--json] [--site RADAR] [--hail-heights KFT0,KFT20]
                                    [--adaptation FILE] [--out FOLDER]
      Generate and list every product; --out also writes them as Level III files.
  tdwr-workstation follow SITE [--out FOLDER] [--json] [--chunks URL | --polling URL]
                               [--site RADAR] [--hail-heights KFT0,KFT20] [--adaptation FILE]
      Generate the products of a live radar, one line for each, until interrupted.

A PATH is a file, a tar or zip archive, or a folder of files or real-time chunks.
RADAR is ID, for files that name no radar, or [ID,]LAT,LON,FEET, for a radar that is not listed.
Exit status: 0, 1 if an input was unreadable, 2 for wrong usage.`;

const TEXT = { type: 'string' } as const;
const READING_OPTIONS = { json: { type: 'boolean', default: false }, site: TEXT } as const;
const GENERATING_OPTIONS = { ...READING_OPTIONS, 'hail-heights': TEXT, adaptation: TEXT, out: TEXT } as const;

function parse<Options extends ParseArgsConfig['options']>(
  args: string[],
  options: Options,
): ReturnType<typeof parseArgs<{ options: Options; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError(describeError(error).split('. ')[0]);
  }
}

function somePaths(paths: string[]): string[] {
  if (paths.length === 0) throw new UsageError('name at least one file or folder');
  return paths;
}

async function generatingOptions(
  values: ReturnType<typeof parse<typeof GENERATING_OPTIONS>>['values'],
): Promise<ProductsOptions> {
  const { adaptationFromOptions } = await import('./adaptation-option');
  const adaptation = adaptationFromOptions(values.adaptation, values['hail-heights']);
  return { json: values.json, site: siteOption(values.site), adaptation, outFolder: values.out };
}

async function runServe(args: string[]): Promise<number> {
  const { values, positionals } = parse(args, {
    port: { type: 'string' },
    host: { type: 'string', default: '127.0.0.1' },
    relay: { type: 'string', multiple: true },
  });
  const [folder, ...surplus] = positionals;
  if (folder !== undefined && !existsSync(folder)) throw new UsageError(`${folder} is neither a command nor a folder`);
  if (surplus.length > 0) throw new UsageError('serve takes one folder at most');
  if (values.port !== undefined && !(/^\d+$/.test(values.port) && Number(values.port) <= 65535)) {
    throw new UsageError('--port takes a number from 0 to 65535');
  }
  if (values.host === '') throw new UsageError('--host takes a name or an address');
  const port = values.port === undefined ? undefined : Number(values.port);
  const relayRoots = (await import('./relay-option')).relayRootsFromOptions(values.relay ?? []);
  await (await import('./serve')).serve({ port, host: values.host, folder, relayRoots });
  return 0;
}

// Each command loads only its own code, which shows in the time of a short run.
async function run([command, ...rest]: string[]): Promise<number> {
  if ([command, ...rest].some((word) => word === '--help' || word === '-h') || command === 'help')
    return (print(USAGE), 0);
  if (command === '--version') return (print(version), 0);
  if (command === 'inspect') {
    const { values, positionals } = parse(rest, READING_OPTIONS);
    return (await import('./inspect')).inspect(somePaths(positionals), {
      json: values.json,
      site: siteOption(values.site),
    });
  }
  if (command === 'products') {
    const { values, positionals } = parse(rest, GENERATING_OPTIONS);
    const options = await generatingOptions(values);
    return (await import('./products')).products(somePaths(positionals), options);
  }
  if (command === 'follow') {
    const { values, positionals } = parse(rest, { ...GENERATING_OPTIONS, chunks: TEXT, polling: TEXT });
    const request = (await import('./feed-option')).feedFromOptions(positionals, values);
    return (await import('./follow')).follow(request, await generatingOptions(values));
  }
  return runServe(command === 'serve' || command === undefined ? rest : [command, ...rest]);
}

// A closed pipe, as after `| head`, is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

try {
  process.exitCode = await run(process.argv.slice(2));
} catch (error) {
  const isUsage = error instanceof UsageError;
  printFault(`tdwr-workstation: ${describeError(error)}${isUsage ? '\nSee tdwr-workstation --help.' : ''}`);
  process.exitCode = isUsage ? 2 : 1;
}
