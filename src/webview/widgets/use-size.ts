import { type ReadonlySignal, useSignal } from '@preact/signals';
import { useLayoutEffect } from 'preact/hooks';

/** An element's size in whole CSS pixels. It keeps its last value while the element is hidden. */
export function useSize(element: {
  readonly current: Element | null;
}): ReadonlySignal<{ width: number; height: number } | undefined> {
  const size = useSignal<{ width: number; height: number }>();
  useLayoutEffect(() => {
    const { current } = element;
    if (!current) return;
    const measure = (): void => {
      const { clientWidth: width, clientHeight: height } = current;
      const known = size.peek();
      if (width > 0 && (width !== known?.width || height !== known.height)) size.value = { width, height };
    };
    const observer = new ResizeObserver(measure);
    observer.observe(current);
    measure();
    return () => observer.disconnect();
  }, []);
  return size;
}
