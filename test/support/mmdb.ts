import { parseIpRange } from '../../server/src/engine/filters/ip-address';

/** The bytes of a small MaxMind database that holds a record for each network. The networks must not overlap. */
export function mmdbWith(databaseType: string, records: Record<string, unknown>) {
  // A branch leads to another node by its index, to a record by its offset, or nowhere.
  const nodes: ({ node: number } | { offset: number } | undefined)[][] = [[undefined, undefined]];
  let data = Buffer.alloc(0);
  for (const [network, record] of Object.entries(records)) {
    const bits = bitsOf(network);
    const last = bits.pop() ?? 0;
    let node = nodes[0];
    for (const bit of bits) {
      const branch = (node[bit] ??= { node: nodes.push([undefined, undefined]) - 1 });
      if ('node' in branch) node = nodes[branch.node];
    }
    node[last] = { offset: data.length };
    data = Buffer.concat([data, encode(record)]);
  }

  const tree = Buffer.alloc(nodes.length * 6);
  nodes.flat().forEach((branch, index) => {
    const pointer = !branch ? nodes.length : 'node' in branch ? branch.node : nodes.length + 16 + branch.offset;
    tree.writeUIntBE(pointer, index * 3, 3);
  });
  const metadata = {
    binary_format_major_version: 2,
    binary_format_minor_version: 0,
    build_epoch: 0,
    database_type: databaseType,
    ip_version: 6,
    node_count: nodes.length,
    record_size: 24,
  };
  const marker = Buffer.from('\xab\xcd\xefMaxMind.com', 'latin1');
  return Buffer.concat([tree, Buffer.alloc(16), data, marker, encode(metadata)]);
}

/** IPv4 lies in the first 2^32 addresses of IPv6. */
function bitsOf(network: string) {
  const range = parseIpRange(network);
  if (!range) throw new Error(`${network} is not a network`);
  const bits = range.first.toString(2).padStart(128, '0');
  return Array.from(bits.slice(0, 128 - range.width + range.prefix), Number);
}

const TYPES = { string: 2, double: 3, uint32: 6, map: 7, array: 11, boolean: 14 };

function encode(value): Buffer {
  if (typeof value === 'string') return field(TYPES.string, Buffer.byteLength(value), [Buffer.from(value)]);
  if (typeof value === 'boolean') return field(TYPES.boolean, Number(value), []);
  if (Array.isArray(value)) return field(TYPES.array, value.length, value.map(encode));
  if (typeof value === 'object')
    return field(TYPES.map, Object.keys(value).length, Object.entries(value).flat().map(encode));
  const isCount = Number.isInteger(value) && value >= 0;
  const bytes = Buffer.alloc(isCount ? 4 : 8);
  if (isCount) bytes.writeUInt32BE(value);
  else bytes.writeDoubleBE(value);
  return field(isCount ? TYPES.uint32 : TYPES.double, bytes.length, [bytes]);
}

function field(type: number, size: number, content: Buffer[]) {
  const sizeBits = Math.min(size, 29);
  const head = type > 7 ? [sizeBits, type - 7] : [(type << 5) | sizeBits];
  return Buffer.concat([Buffer.from(size < 29 ? head : [...head, size - 29]), ...content]);
}
