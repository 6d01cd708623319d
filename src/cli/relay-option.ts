import { describeError } from '../radar/errors';
import { parseAddress } from '../sources/http';
import { UsageError } from './output';

/** The addresses given with --relay. */
export function relayRootsFromOptions(addresses: readonly string[]): URL[] {
  return addresses.map((address) => {
    try {
      const { origin, pathname, search } = parseAddress(address);
      // Dropping it silently would pass more than the user named.
      if (search) throw new Error(`leave out the query: ${origin}${pathname} is relayed with any query`);
      return new URL(origin + pathname);
    } catch (error) {
      throw new UsageError(`--relay: ${describeError(error)}`);
    }
  });
}
