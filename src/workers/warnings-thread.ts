import { describeError } from '../radar/errors';
import { followWarnings } from '../sources/warnings/follow-warnings';
import type { WarningsEvent } from './warnings-client';

const post = (event: WarningsEvent): void => self.postMessage(event);
const onFailure = (error: unknown): void => post({ type: 'failure', cause: describeError(error) });

// The page stops the feed by ending the worker.
self.addEventListener('message', ({ data: address }: MessageEvent<string>) => {
  followWarnings(
    address,
    new AbortController().signal,
    (warnings, span) => post({ type: 'warnings', warnings, span }),
    (severity, text) => post({ type: 'notice', severity, text }),
    undefined,
    onFailure,
  ).catch(onFailure);
});
