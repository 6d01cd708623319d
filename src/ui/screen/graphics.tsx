import { useEffect, useState, type ReactElement } from 'react';
import type { RendererListeners } from '../../display/deck/screen-renderer';
import { useWorkstation } from '../kit/context';

/** A driver that has just been reset may refuse a context at once. */
const RETRY_MS = 500;
const MAX_RETRIES = 20;

export function NoGraphics({ cause }: { cause: string }): ReactElement {
  return (
    <div className="no-graphics stack" role="alert">
      <h2>The radar picture cannot be drawn</h2>
      <p>{cause}</p>
      <p className="muted">
        Turn on hardware acceleration in the browser&rsquo;s settings, or use a current Chrome, Edge, Firefox or Safari,
        and reload. The tables work without it.
      </p>
    </div>
  );
}

/** Runs `drive`, which returns the function that stops it, and runs it anew if the context is lost. Gives why it cannot. */
export function useGraphics(drive: (listeners: RendererListeners) => () => void): string | null {
  const { status } = useWorkstation();
  const [failure, setFailure] = useState<string | null>(null);

  useEffect(() => {
    let stop = (): void => {};
    let timer: ReturnType<typeof setTimeout> | undefined;
    let retriesLeft = 0;

    function restart(): void {
      stop();
      stop = () => {};
      timer = setTimeout(start, RETRY_MS);
    }
    function start(): void {
      try {
        stop = drive({
          onContextLost() {
            status.log('warning', 'The graphics context was lost, and is being restored');
            retriesLeft = MAX_RETRIES;
            restart();
          },
          onError: (error) =>
            status.notify('error', `The picture could not be drawn and may be out of date: ${error.message}`),
        });
      } catch {
        if (retriesLeft-- > 0) restart();
        else setFailure('It needs WebGL2, which this browser does not offer.');
      }
    }

    start();
    return () => {
      clearTimeout(timer);
      stop();
    };
  }, [drive, status]);

  return failure;
}
