import type { DisplayControls } from '../products/viewing/display-controls';
import type { Frame } from '../products/viewing/frame';
import { nearestBy } from '../products/viewing/series';
import { hasGeneratedPrefix } from '../products/viewing/storm-ids';
import { markOf, type Mark } from '../products/viewing/tables';
import type { Position } from '../radar/geometry';
import { toScreen, type MapWindow, type Point } from './layout';
import { chooseCells, shownCirculations, shownVortices, symbolProductsOf } from './overlays';
import { circulationDiameter } from './symbols/circulation-symbols';
import { hailSymbolFor } from './symbols/hail-symbol';

const REACH_PIXELS = 11;

/** The storm, circulation or vortex whose symbol is at a point. */
export function markAt(frame: Frame, map: MapWindow, controls: DisplayControls, point: Point): Mark | null {
  const { STI, HI, MD, TVS } = symbolProductsOf(frame);
  const distanceTo = (position: Position, right = 0, down = 0): number => {
    const { x, y } = toScreen(map, position);
    return Math.hypot(point.x - x - right, point.y - y - down);
  };
  const distanceToId = (id: string, position: Position): number =>
    hasGeneratedPrefix(id) ? distanceTo(position, 8, 18) : distanceTo(position, 12, 9);
  const { product } = frame;
  const combined = product?.abbreviation === 'CR' ? (product.cells ?? []) : [];
  // A cell can be picked at its centroid and at its ID.
  const cells = [
    ...chooseCells(STI, map, controls.maxCells).shown.map((cell) => ({ ...cell, origin: STI!.origin })),
    ...combined.map((cell) => ({ ...cell, origin: product!.origin })),
  ].map(({ id, position, origin }) => {
    return {
      mark: markOf('cell', id, origin),
      distance: Math.min(distanceTo(position), distanceToId(id, position)),
    };
  });
  const hail = (HI?.cells ?? [])
    .filter((cell) => hailSymbolFor(cell.hail, controls))
    .map(({ id, position }) => {
      return {
        mark: markOf('cell', id, HI!.origin),
        distance: Math.min(distanceToId(id, position), distanceTo(position, 25, 12)),
      };
    });
  const circulations = shownCirculations(MD, controls).map((feature) => {
    const fromCentre = distanceTo(feature.position);
    const fromRing = Math.abs(fromCentre - circulationDiameter(feature, map.pixelsPerKm) / 2 + 2);
    return {
      mark: markOf('circulation', String(feature.id), MD!.origin),
      distance: Math.min(fromCentre + 1, fromRing + 2),
    };
  });
  const vortices = shownVortices(TVS, controls).map((vortex) => {
    return {
      mark: markOf('vortex', String(TVS!.features.indexOf(vortex) + 1), TVS!.origin),
      distance: distanceTo(vortex.position, 0, -8) - 2,
    };
  });
  const nearest = nearestBy([...vortices, ...circulations, ...cells, ...hail], (candidate) => candidate.distance);
  return nearest && nearest.distance <= REACH_PIXELS ? nearest.mark : null;
}
