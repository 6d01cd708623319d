import type { ListedSite } from '../../radar/site';
import type { PageWorkstation } from '../kit/context';

/** For a click on another radar's mark. */
export function openNearbyRadar({ history, view, panels }: PageWorkstation, { id }: ListedSite): void {
  if (history.productsOf(id).length > 0) view.showRadar(id);
  else panels.open('sources');
}
