import { basename } from 'node:path';
import { describeLocation, type Location } from '../../syntax/source';
import type { Finding } from '../rule';

/** A fault in a script or dictionary shows on the path that names the file. */
export function onWrittenPath(fault: { message: string; location: Location }, path: Location): Finding {
  const { message, location } = fault;
  if (location.source === path.source) return { message, location };
  return {
    message: `in ${describeLocation(location, basename(location.source.path))}, ${message}`,
    location: path,
    related: [{ message, location }],
  };
}
