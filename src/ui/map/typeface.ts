import { font } from '../../display/map/map-style';

/** A canvas does not wait for the page's typeface. Never rejects: without it, the system's own is used. */
export async function loadTypeface(): Promise<void> {
  await document.fonts.load(font(12)).catch(() => {});
}
