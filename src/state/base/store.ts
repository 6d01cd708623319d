import type { StoreApi } from 'zustand/vanilla';

/** A store as others see it. Only its owner can change it. */
export type ReadonlyStore<State> = Omit<StoreApi<State>, 'setState'>;

export const readOnly = <State>({ getState, getInitialState, subscribe }: StoreApi<State>): ReadonlyStore<State> => ({
  getState,
  getInitialState,
  subscribe,
});

export type Listen<Values extends unknown[]> = (listener: (...values: Values) => void) => void;

/** Listeners are called in the order in which they were added. */
export function createEvent<Values extends unknown[]>(): { listen: Listen<Values>; emit: (...values: Values) => void } {
  const listeners: ((...values: Values) => void)[] = [];
  return {
    listen: (listener) => void listeners.push(listener),
    emit: (...values) => listeners.forEach((listener) => listener(...values)),
  };
}
