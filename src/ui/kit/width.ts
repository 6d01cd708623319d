import { useCallback, useState, type RefCallback } from 'react';

/** The width in pixels of the element that is given the ref. Null until it has been laid out. */
export function useWidth(): [RefCallback<HTMLElement>, number | null] {
  const [widthPx, setWidthPx] = useState<number | null>(null);
  const ref = useCallback((element: HTMLElement) => {
    const observer = new ResizeObserver(() => setWidthPx(element.clientWidth));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [ref, widthPx];
}
