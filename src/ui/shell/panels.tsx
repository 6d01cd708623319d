import { Component, createElement, lazy, Suspense, type ReactElement, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { jobStore } from '../../state/job-store';
import { closePanel, panelStore } from '../../state/panel-store';
import { notify } from '../../state/status-store';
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

/** A panel that fails, or whose script cannot be fetched, must not take the radar picture with it. */
class PanelBoundary extends Component<{ children: ReactNode }, { hasFailed: boolean }> {
  override state = { hasFailed: false };

  static getDerivedStateFromError(): { hasFailed: boolean } {
    return { hasFailed: true };
  }

  override componentDidCatch(error: Error): void {
    notify('error', `The panel could not be shown (${error.message}). Reloading the page may help.`);
    closePanel();
  }

  override render(): ReactNode {
    return this.state.hasFailed ? null : <Suspense>{this.props.children}</Suspense>;
  }
}

export function Panels(): ReactElement {
  const open = useStore(panelStore, (state) => state.open);
  const siteless = useStore(jobStore, (state) => state.siteless);
  const asked = siteless.filter(({ siteId }) => siteId === siteless[0].siteId);
  const panel = open && PANELS[open];
  return (
    <>
      <PanelBoundary key={open}>{panel && createElement(panel, { onClose: closePanel })}</PanelBoundary>
      <PanelBoundary>{asked.length > 0 && <SiteQuestion key={asked[0].siteId} files={asked} />}</PanelBoundary>
    </>
  );
}
