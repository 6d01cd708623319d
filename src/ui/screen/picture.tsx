import { lazy, Suspense, type ReactElement } from 'react';
import { ErrorBoundary } from 'react-error-boundary';
import { useStore } from 'zustand';
import { useWorkstation } from '../kit/context';
import { ReadoutBar } from './readout-bar';
import { Screen } from './screen';
import { TableBar } from './table-bar';

const MapView = lazy(() => import('../map/map-view'));

/** The ICD's screen or the Map view, with the table and the readout under it. */
export function Picture(): ReactElement {
  const { view, status } = useWorkstation();
  const isMap = useStore(view, ({ mode }) => mode === 'map');
  function onError(error: unknown): void {
    status.notify(
      'error',
      `The Map view could not be shown (${(error as Error).message}). Reloading the page may help.`,
    );
    view.showMode('fit');
  }
  if (isMap) {
    return (
      <ErrorBoundary fallback={null} onError={onError}>
        <Suspense fallback={<div className="stage" />}>
          <MapView />
        </Suspense>
      </ErrorBoundary>
    );
  }
  return (
    <>
      <Screen />
      <div className="under-screen row">
        <TableBar />
        <ReadoutBar />
      </div>
    </>
  );
}
