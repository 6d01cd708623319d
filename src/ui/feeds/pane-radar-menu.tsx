import type { ReactElement } from 'react';
import { TROUBLE_NAMES } from '../../state/feeds/trouble';
import { activeSiteIdOf, shownSiteIdsOf } from '../../state/view/view-state';
import { useWorkstation, type PageWorkstation } from '../kit/context';
import { Menu, type MenuItem } from '../kit/menu';
import { openRadars } from './page-address';
import { radarName } from './radar-name';

/** For the active pane. */
function itemsOf(workstation: PageWorkstation): MenuItem[] {
  const { view, history, feeds, radars, panels } = workstation;
  const state = view.getState();
  const shownId = activeSiteIdOf(state);
  const followedIds = feeds.followedSiteIds();
  const ids = [...new Set([...shownSiteIdsOf(state), ...followedIds, ...history.getState().bySite.keys()])].sort();
  const nearestId = radars.nearestWsr88dId();

  function radarItem(id: string): MenuItem {
    const trouble = feeds.followed().find((feed) => feed.request.siteId === id && feed.trouble)?.trouble;
    const note = trouble ? TROUBLE_NAMES[trouble].toLowerCase() : followedIds.includes(id) && 'followed';
    return {
      label: note ? `${radarName(id)} (${note})` : radarName(id),
      isChecked: id === shownId,
      run: () => id !== shownId && view.showRadarInPane(id),
    };
  }
  return [
    ...ids.map(radarItem),
    ...(nearestId
      ? [
          {
            label: `Nearest WSR-88D beside it (${nearestId})`,
            run: () => openRadars(workstation, radars.showNearestWsr88d),
          },
        ]
      : []),
    { label: 'Another radar…', run: () => panels.open('sources') },
    ...followedIds.map((id) => ({ label: `Stop following ${id}`, run: () => feeds.stopFollowing(id) })),
  ];
}

/** The radar's name in a pane of the Map view, which opens the choice of radars for that pane. */
export function PaneRadarMenu({ siteId, index }: { siteId: string; index: number }): ReactElement {
  const workstation = useWorkstation();
  function items(): MenuItem[] {
    if (workstation.view.getState().isQuartered) workstation.view.activatePane(index);
    return itemsOf(workstation);
  }
  return <Menu label={siteId} items={items} />;
}
