import { useEffect, useState } from 'react';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** An element's size in pixels, once it has one. */
export function useSize(): [ref: (element: Element | null) => void, size: Size | undefined] {
  const [element, setElement] = useState<Element | null>(null);
  const [size, setSize] = useState<Size>();
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setSize(contentRect));
    if (element) observer.observe(element);
    return () => observer.disconnect();
  }, [element]);
  return [setElement, size];
}
