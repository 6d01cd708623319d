import type { ChangeEvent, ReactElement } from 'react';
import { useStore } from 'zustand';
import { isEndless } from '../../state/jobs/job';
import { activeSiteIdOf } from '../../state/view/view-state';
import { useIsCompact } from '../kit/compact';
import { useWorkstation, type PageWorkstation } from '../kit/context';
import { MENU_NAMES, type MenuName } from '../kit/feature';
import { Select } from '../kit/fields';
import { Menu, type MenuItem } from '../kit/menu';
import { InboxButton } from '../messages/inbox-button';
import { OriginBadge } from '../feeds/origin-badge';
import { radarName } from '../feeds/radar-name';
import { COMMANDS, FILE_INPUT_ID, FOLDER_INPUT_ID } from './commands';
import { openPicked, pickedFiles } from './file-drop';
import { keyName } from './keyboard';

/** A link can ask for a speed that is not among the usual ones. */
const speedsWith = (current: number): (readonly [number, string])[] =>
  [...new Set([0, 1, 4, 15, 60, 600, current])].map((speed) => [speed, speed === 0 ? 'Paused' : `Clock × ${speed}`]);

export function itemsOf(workstation: PageWorkstation, name: MenuName): MenuItem[] {
  return COMMANDS.filter(({ menu }) => menu === name).map(({ label, keys, isChecked, isDisabled, run }) => {
    return {
      label,
      keyName: keys && keyName(keys[0]),
      isChecked: isChecked?.(workstation),
      isDisabled: isDisabled?.(workstation),
      run: () => run(workstation),
    };
  });
}

function onPicked(workstation: PageWorkstation, { target }: ChangeEvent<HTMLInputElement>): void {
  openPicked(workstation, pickedFiles(target.files ?? []));
  // So that the same files can be picked again.
  target.value = '';
}

export function RadarChooser(): ReactElement | null {
  const { history, view } = useWorkstation();
  const bySite = useStore(history, (history) => history.bySite);
  const siteId = useStore(view, activeSiteIdOf);
  if (siteId === null) return null;
  const ids = [...new Set([siteId, ...bySite.keys()])].sort();
  return (
    <Select
      label="Radar shown"
      isBare
      value={siteId}
      options={ids.map((id) => [id, radarName(id)])}
      onChange={view.showRadar}
    />
  );
}

export function SimulationSpeed(): ReactElement | null {
  const workstation = useWorkstation();
  const { jobs, simulationSpeed } = useStore(workstation.jobs);
  if (!jobs.some((job) => job.request.kind === 'simulator')) return null;
  return (
    <Select
      label="Simulation speed"
      isBare
      value={simulationSpeed}
      options={speedsWith(simulationSpeed)}
      onChange={workstation.jobs.setSimulationSpeed}
    />
  );
}

function Progress(): ReactElement {
  const workstation = useWorkstation();
  const { jobs } = useStore(workstation.jobs);
  return (
    <>
      {jobs
        .filter((job) => !isEndless(job.request))
        .map(({ id, label, progress, isBackground }) => (
          <span key={id} className="row job-progress" title={label}>
            {isBackground && <span className="muted">Reading {label}</span>}
            <progress aria-label={`Reading ${label}`} value={progress} />
            <button type="button" onClick={() => workstation.jobs.cancel(id)}>
              Cancel
            </button>
          </span>
        ))}
    </>
  );
}

function StormsButton(): ReactElement {
  const { panels } = useWorkstation();
  const isOpen = useStore(panels.docked) === 'storms';
  return (
    <button type="button" aria-pressed={isOpen} title="The storm list (J)" onClick={() => panels.toggle('storms')}>
      Storms
    </button>
  );
}

/** On a phone it keeps only what must stay in sight. The rest is in the menu sheet. */
export function TopBar(): ReactElement {
  const workstation = useWorkstation();
  const isCompact = useIsCompact();
  return (
    <header className="top-bar row">
      <h1 className={isCompact ? 'always-hidden' : undefined}>TDWR Workstation</h1>
      <label className={isCompact ? 'always-hidden' : 'file-button'}>
        Open files
        <input
          id={FILE_INPUT_ID}
          type="file"
          multiple
          tabIndex={isCompact ? -1 : undefined}
          onChange={(event) => onPicked(workstation, event)}
        />
      </label>
      <input
        id={FOLDER_INPUT_ID}
        type="file"
        hidden
        onChange={(event) => onPicked(workstation, event)}
        {...{ webkitdirectory: '' }}
      />
      {!isCompact && <RadarChooser />}
      <OriginBadge />
      {!isCompact && <SimulationSpeed />}
      <Progress />
      <span className="grow" />
      {!isCompact && <StormsButton />}
      <InboxButton />
      {!isCompact && (
        <nav className="menus" aria-label="Menus">
          {MENU_NAMES.map((name) => (
            <Menu key={name} label={name} items={() => itemsOf(workstation, name)} />
          ))}
        </nav>
      )}
    </header>
  );
}
