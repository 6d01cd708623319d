import { createElement, lazy, Suspense, type ReactElement, type ReactNode } from 'react';
import { ErrorBoundary } from 'react-error-boundary';
import { useStore } from 'zustand';
import { useWorkstation } from '../kit/context';
import { lazyPanel, type Feature } from '../kit/feature';
import { FEATURES } from './features';

const PANELS: Feature['panels'] = {
  ...Object.assign({}, ...FEATURES.map((feature) => feature.panels)),
  keys: lazyPanel(async () => (await import('./help-dialogs')).KeysDialog),
  about: lazyPanel(async () => (await import('./help-dialogs')).AboutDialog),
  display: lazy(() => import('../controls/display-dialog')),
  alphanumeric: lazyPanel(async () => (await import('./product-panels')).Alphanumeric),
  adaptation: lazyPanel(async () => (await import('./product-panels')).Adaptation),
  circulation: lazyPanel(async () => (await import('./product-panels')).Circulation),
  hodograph: lazyPanel(async () => (await import('./product-panels')).Hodograph),
};

const SiteQuestion = lazy(() => import('./site-question'));

/** A panel that fails, or whose script cannot be fetched, must not stop the radar picture. */
function PanelBoundary({ children }: { children: ReactNode }): ReactElement {
  const { status, panels } = useWorkstation();
  function onError(error: unknown): void {
    status.notify('error', `The panel could not be shown (${(error as Error).message}). Reloading the page may help.`);
    panels.close();
  }
  return (
    <ErrorBoundary fallback={null} onError={onError}>
      <Suspense>{children}</Suspense>
    </ErrorBoundary>
  );
}

export function Panels(): ReactElement {
  const { panels, jobs } = useWorkstation();
  const open = useStore(panels);
  const siteless = useStore(jobs, (state) => state.siteless);
  const asked = siteless.filter(({ siteId }) => siteId === siteless[0].siteId);
  const panel = open && PANELS[open];
  return (
    <>
      <PanelBoundary key={open}>{panel && createElement(panel, { onClose: panels.close })}</PanelBoundary>
      <PanelBoundary>{asked.length > 0 && <SiteQuestion key={asked[0].siteId} files={asked} />}</PanelBoundary>
    </>
  );
}
