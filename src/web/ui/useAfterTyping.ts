import { useEffect, useRef } from 'react';

const TYPING_PAUSE_MS = 250;

/** Passes a text on once the user stops typing. */
export function useAfterTyping(take: (text: string) => void): (text: string) => void {
  const timer = useRef<number>();
  useEffect(() => () => clearTimeout(timer.current), []);
  return (text) => {
    clearTimeout(timer.current);
    timer.current = window.setTimeout(() => take(text), TYPING_PAUSE_MS);
  };
}
