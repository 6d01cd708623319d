import { createElement, lazy, Suspense, type ReactElement, type ReactNode } from 'react';
import { ErrorBoundary } from 'react-error-boundary';
import { useStore } from 'zustand';
import type { PanelName } from '../../state/view/panels';
import { useWorkstation } from '../kit/context';
import { DockContext } from '../kit/dialog';
import { lazyPanel, type PanelTable } from '../kit/feature';
import { FEATURES } from './features';
import { ControlsSheet, MenuSheet, ProductsSheet } from './sheets';

const DIALOGS: PanelTable = {
  ...Object.assign({}, ...FEATURES.map((feature) => feature.panels)),
  menu: MenuSheet,
  keys: lazyPanel(async () => (await import('./help-dialogs')).KeysDialog),
  about: lazyPanel(async () => (await import('./help-dialogs')).AboutDialog),
  adaptation: lazyPanel(async () => (await import('./product-panels')).Adaptation),
};

const DOCKS: PanelTable = {
  ...Object.assign({}, ...FEATURES.map((feature) => feature.docks)),
  products: ProductsSheet,
  controls: ControlsSheet,
  display: lazy(() => import('../controls/display-dialog')),
  alphanumeric: lazyPanel(async () => (await import('./product-panels')).Alphanumeric),
  circulation: lazyPanel(async () => (await import('./product-panels')).Circulation),
  hodograph: lazyPanel(async () => (await import('./product-panels')).Hodograph),
};

export const DOCKED_NAMES = Object.keys(DOCKS) as PanelName[];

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

export function Dock(): ReactElement {
  const { panels } = useWorkstation();
  const name = useStore(panels.docked);
  const panel = name && DOCKS[name];
  return (
    <DockContext value={true}>
      <PanelBoundary key={name}>{panel && createElement(panel, { onClose: panels.close })}</PanelBoundary>
    </DockContext>
  );
}

export function Dialogs(): ReactElement {
  const { panels, jobs } = useWorkstation();
  const open = useStore(panels);
  const siteless = useStore(jobs, (state) => state.siteless);
  const asked = siteless.filter(({ siteId }) => siteId === siteless[0].siteId);
  const panel = open && DIALOGS[open];
  return (
    <>
      <PanelBoundary key={open}>{panel && createElement(panel, { onClose: panels.close })}</PanelBoundary>
      <PanelBoundary>{asked.length > 0 && <SiteQuestion key={asked[0].siteId} files={asked} />}</PanelBoundary>
    </>
  );
}
