import type { Layer } from '@deck.gl/core';
import { SolidPolygonLayer } from '@deck.gl/layers';
import { LAYER_PARAMETERS } from '../../deck/screen-uniforms';
import type { Polygon } from '../map-scene';
import { WATER } from '../map-style';

export const waterLayer = (id: string, polygons: Polygon[]): Layer =>
  new SolidPolygonLayer<Polygon>({
    id,
    parameters: LAYER_PARAMETERS,
    data: polygons,
    getPolygon: (rings) => rings,
    getFillColor: [...WATER],
  });
