import { createElement, type FunctionComponent } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import type { Fibre } from '../../src/web/map/fibre.js';

export function markup<Props extends object>(component: FunctionComponent<Props>, props: Props) {
  return renderToStaticMarkup(createElement(component, props));
}

/** What a reader sees. Of a list of options, that is the chosen one. */
export function textOf<Props extends object>(component: FunctionComponent<Props>, props: Props) {
  return markup(component, props)
    .replace(/<option(?![^>]*selected)[^>]*>[^<]*/g, '')
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ')
    .trim();
}

/** Each station has a data node of its own key, and a span's key names its ends. */
export function fibreOf(
  places: Record<string, [number, number]>,
  routes: Record<string, [number, number][] | undefined>,
): Fibre {
  return {
    isGeographic: false,
    stations: new Map(
      Object.entries(places).map(([key, [x, y]]) => [key, { key, name: key, x, y }]),
    ),
    spans: new Map(
      Object.entries(routes).map(([key, route]) => [
        key,
        {
          key,
          name: key,
          a: key[0],
          b: key[1],
          lengthKm: 1,
          route: route?.map(([x, y]) => ({ x, y })),
        },
      ]),
    ),
    stationOf: new Map(Object.keys(places).map((key) => [key, key])),
  };
}
