import { type ReadonlySignal, useSignal } from '@preact/signals';
import { useLayoutEffect } from 'preact/hooks';

/** In whole CSS pixels. */
export interface ElementSize {
  readonly width: number;
  readonly height: number;
}

/** It keeps its last value while the element is hidden. */
export function useSize(element: {
  readonly current: Element | null;
}): ReadonlySignal<ElementSize | undefined> {
  const size = useSignal<ElementSize>();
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
