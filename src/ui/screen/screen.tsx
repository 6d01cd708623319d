import { useEffect, useRef, useState, useSyncExternalStore, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { SCREEN } from '../../display/layout';
import { useWorkstation } from '../kit/context';
import { driveCanvas } from './canvas-driver';
import { attachPointer } from './pointer';
import { ScreenText } from './screen-text';

/** A driver that has just been reset may refuse a context at once. */
const RETRY_MS = 500;
const MAX_RETRIES = 20;
/** The canvas's size is rounded down, so it is given a little more. */
const EXACT_SLACK = 0.1;

function watchPixelRatio(onChange: () => void): () => void {
  addEventListener('resize', onChange);
  return () => removeEventListener('resize', onChange);
}

function NoGraphics({ cause }: { cause: string }): ReactElement {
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

export function Screen(): ReactElement {
  const workstation = useWorkstation();
  const { settings, status } = workstation;
  const element = useRef<HTMLDivElement>(null);
  const isExact = useStore(settings.display, (settings) => settings.mode === 'exact');
  const pixelRatio = useSyncExternalStore(watchPixelRatio, () => devicePixelRatio);
  const [failure, setFailure] = useState<string | null>(null);

  useEffect(() => {
    const lifetime = new AbortController();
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
        stop = driveCanvas(workstation, element.current!, {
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
    attachPointer(workstation, element.current!, lifetime.signal);
    return () => {
      lifetime.abort();
      clearTimeout(timer);
      stop();
    };
  }, [workstation, status]);

  const exactSize = {
    width: (SCREEN.width + EXACT_SLACK) / pixelRatio,
    height: (SCREEN.height + EXACT_SLACK) / pixelRatio,
  };
  return (
    <div className="stage">
      <div
        ref={element}
        className={isExact ? 'screen exact' : 'screen'}
        style={isExact ? exactSize : undefined}
        role="img"
        aria-label="Radar screen"
        hidden={failure !== null}
      />
      {failure && <NoGraphics cause={failure} />}
      <ScreenText />
    </div>
  );
}
