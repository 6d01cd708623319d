import type { Layer } from '@deck.gl/core';
import { ScatterplotLayer, SolidPolygonLayer } from '@deck.gl/layers';
import type { ListedSite } from '../../../radar/site';
import type { GateTextures } from '../../deck/gate-textures';
import { LAYER_PARAMETERS } from '../../deck/screen-uniforms';
import type { AreasGround, Ground } from '../map-scene';
import { RADAR_COLOURS } from '../map-style';
import { GateLayer } from './gate-layer';
import { SegmentLayer } from './segment-layer';

export function layerFor(ground: Ground, textures: GateTextures): Layer {
  const common = { id: ground.id, parameters: LAYER_PARAMETERS };
  switch (ground.kind) {
    case 'gates':
      return new GateLayer({ ...ground, ...common, textures });
    case 'lines':
      return new SegmentLayer({ ...ground, ...common });
    case 'areas':
      return new SolidPolygonLayer<AreasGround['polygons'][number]>({
        ...common,
        data: ground.polygons,
        getPolygon: (rings) => rings,
        getFillColor: [...ground.colour],
      });
    case 'radars':
      return new ScatterplotLayer<ListedSite>({
        ...common,
        data: ground.sites,
        pickable: true,
        stroked: true,
        radiusUnits: 'pixels',
        lineWidthUnits: 'pixels',
        getRadius: 4.5,
        getLineWidth: 2,
        getPosition: ({ longitude, latitude }) => [longitude, latitude],
        getFillColor: [10, 13, 18, 255],
        getLineColor: ({ kind }) => [...RADAR_COLOURS[kind]],
      });
  }
}
