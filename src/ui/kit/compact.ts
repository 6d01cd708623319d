import { useSyncExternalStore } from 'react';

/** A phone, either way up, or a small window. kit/base.css has the same query. */
const COMPACT_QUERY = '(width < 900px), (height < 480px)';

export const isCompact = (): boolean => matchMedia(COMPACT_QUERY).matches;

function watchCompact(onChange: () => void): () => void {
  const query = matchMedia(COMPACT_QUERY);
  query.addEventListener('change', onChange);
  return () => query.removeEventListener('change', onChange);
}

/** Whether the window has no room for panels at the sides, so that they are sheets. */
export const useIsCompact = (): boolean => useSyncExternalStore(watchCompact, isCompact);
