import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { SIMULATED_SITE_ID } from '../../radar/site';
import { activeSiteIdOf } from '../../state/view/view-state';
import { useWorkstation } from '../kit/context';
import { Icon } from '../kit/icon';
import { clickOn, FILE_INPUT_ID } from './commands';

/** Shown over the simulated radar until it is dismissed. */
export function FirstHint(): ReactElement | null {
  const { settings, view, panels } = useWorkstation();
  const isWanted = useStore(settings.display, ({ showsFirstHint }) => showsFirstHint);
  const isSimulation = useStore(view, activeSiteIdOf) === SIMULATED_SITE_ID;
  if (!isWanted || !isSimulation) return null;
  return (
    <section className="first-hint row" aria-label="Getting started">
      <p className="grow">
        This weather is made up.{' '}
        <button type="button" onClick={() => panels.open('sources')}>
          Go live
        </button>{' '}
        or{' '}
        <button type="button" onClick={clickOn(FILE_INPUT_ID)}>
          open radar files
        </button>
        <span className="first-hint-more">, which you can also drop anywhere on the page</span>.
      </p>
      <button
        type="button"
        className="quiet icon"
        aria-label="Dismiss this hint"
        onClick={() => settings.display.change({ showsFirstHint: false })}
      >
        <Icon name="close" />
      </button>
    </section>
  );
}
