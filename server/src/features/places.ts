import type { Location } from '../syntax/source';

/** The last item for each place, in the order of files and lines. */
export function distinctPlaces<Item extends { readonly location: Location }>(items: readonly Item[]): Item[] {
  return [...new Map(items.map((item) => [keyOfPlace(item.location), item])).values()].sort(
    ({ location: a }, { location: b }) => a.source.path.localeCompare(b.source.path) || a.start - b.start,
  );
}

export function keyOfPlace({ source, start }: Location): string {
  return `${start} in ${source.path}`;
}
