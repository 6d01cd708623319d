import { unwrap } from '../../src/formats/containers/unwrap';
import { decodeLevel2 } from '../../src/formats/level2/decode';
import { VolumeFollower } from '../../src/products/generator/volume-follower';
import { readCorpus } from './corpus';

export async function miniVolumesOf(chunks, name = 'test') {
  const miniVolumes = [];
  let follower;
  for await (const event of decodeLevel2((await unwrap(chunks)).stream, { name })) {
    if (event.type === 'volume-start') follower = new VolumeFollower(event.volume);
    if (event.type === 'sweep') miniVolumes.push(...follower.addSweep(event.sweep).miniVolumes);
    if (event.type === 'volume-end') miniVolumes.push(...follower.finish(event.complete).miniVolumes);
  }
  return miniVolumes;
}

/** The mini-volumes of a real Level II file or folder of chunks. */
export const readMiniVolumes = (name) => miniVolumesOf([readCorpus(name)], name);
