import interUrl from '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?url';
import { TYPEFACE } from '../../display/map/map-style';

/** Never rejects: without it, the system's own typeface is used. */
export async function loadTypeface(): Promise<void> {
  const face =
    [...document.fonts].find(({ family }) => family.includes(TYPEFACE)) ??
    new FontFace(TYPEFACE, `url("${interUrl}")`, { weight: '100 900', display: 'swap' });
  document.fonts.add(face);
  await face.load().catch(() => {});
}
