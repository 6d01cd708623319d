import { distanceKm, rangeKmOf, type Position } from '../../radar/geometry';
import { layerDepthKm, waterContent } from '../liquid-water';
import type { Component } from './components';
import type { ScitParameters } from './parameters';

export interface CutComponents {
  elevationDeg: number;
  /** Heaviest first. */
  components: Component[];
}

/** What a cell keeps of each component. */
export interface CellLayer {
  elevationDeg: number;
  heightKm: number;
  maxDbz: number;
}

/** Heights are above the radar. */
export interface Cell {
  position: Position;
  centroidHeightKm: number;
  /** In millions of kg. */
  mass: number;
  /** In kg/m². It is capped only after the cells are sorted. */
  vil: number;
  baseOnLowestCut: boolean;
  topOnHighestCut: boolean;
  /** Sorted by height, which near the radar need not be the order of the cuts. At least two. */
  layers: CellLayer[];
}

export const baseOf = (cell: Cell): CellLayer => cell.layers[0];
export const topOf = (cell: Cell): CellLayer => cell.layers[cell.layers.length - 1];
export const depthKmOf = (cell: Cell): number => topOf(cell).heightKm - baseOf(cell).heightKm;

/** The higher layer wins a tie. */
export const strongestLayerOf = (cell: Cell): CellLayer =>
  cell.layers.reduce((strongest, layer) => (layer.maxDbz >= strongest.maxDbz ? layer : strongest));

/** Stacks the components of consecutive cuts into cells, before any merging or deletion. */
export function buildCells(cuts: CutComponents[], scit: ScitParameters): Cell[] {
  const above = new Map<Component, Component>();
  for (let cut = 1; cut < cuts.length; cut++) {
    linkUpward(cuts[cut - 1].components, cuts[cut].components, scit.searchRadiiKm, above);
  }
  const linkedFromBelow = new Set(above.values());
  const anglesDeg = cuts.map((cut) => cut.elevationDeg);
  return cuts.flatMap(({ components }, baseCut) =>
    components
      .filter((component) => above.has(component) && !linkedFromBelow.has(component))
      .map((base) => {
        const chain = [base];
        for (let next = above.get(base); next; next = above.get(next)) chain.push(next);
        return measure(chain, baseCut, anglesDeg);
      }),
  );
}

function linkUpward(
  lower: Component[],
  upper: Component[],
  radiiKm: readonly number[],
  above: Map<Component, Component>,
): void {
  const free = [...upper];
  for (const radiusKm of radiiKm) {
    for (const component of lower) {
      if (above.has(component)) continue;
      const index = free.findIndex((other) => distanceKm(component.position, other.position) <= radiusKm);
      if (index >= 0) above.set(component, free.splice(index, 1)[0]);
    }
  }
}

function componentDepthKm(chain: Component[], index: number, onLowestCut: boolean): number {
  const { heightKm } = chain[index];
  if (index === 0) return onLowestCut ? (heightKm + chain[1].heightKm) / 2 : chain[1].heightKm - heightKm;
  if (index === chain.length - 1) return heightKm - chain[index - 1].heightKm;
  return (chain[index + 1].heightKm - chain[index - 1].heightKm) / 2;
}

/** Near the radar a higher cut's component can lie level with or below the last; its weight must stay positive. */
const THINNEST_DEPTH_KM = 0.001;

function measure(chain: Component[], baseCut: number, anglesDeg: number[]): Cell {
  let [mass, east, north, height, vil] = [0, 0, 0, 0, 0];
  chain.forEach((component, index) => {
    const depthKm = Math.abs(componentDepthKm(chain, index, baseCut === 0));
    const weight = component.mass * Math.max(THINNEST_DEPTH_KM, depthKm);
    mass += weight;
    east += weight * component.position.eastKm;
    north += weight * component.position.northKm;
    height += weight * component.heightKm;
    vil += waterContent(component.maxDbz) * layerDepthKm(anglesDeg, baseCut + index, rangeKmOf(component.position));
  });
  return {
    position: { eastKm: east / mass, northKm: north / mass },
    centroidHeightKm: height / mass,
    mass,
    vil,
    baseOnLowestCut: baseCut === 0,
    topOnHighestCut: baseCut + chain.length === anglesDeg.length,
    layers: chain
      .map(({ heightKm, maxDbz }, index) => ({
        elevationDeg: anglesDeg[baseCut + index],
        heightKm,
        maxDbz,
      }))
      .sort((a, b) => a.heightKm - b.heightKm),
  };
}
