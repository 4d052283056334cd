// Made from the format's description, and sharing no code with the reader.
import * as h5 from 'h5wasm/node';

type Value = string | number | string[] | ArrayBufferView;
/** Keys that start with @ are attributes. An object with `values` is a dataset; any other is a group. */
export interface Tree {
  [key: string]: Value | number[] | Tree | undefined;
}

function addAttributes(owner: h5.Group | h5.Dataset, tree: Tree) {
  for (const [key, value] of Object.entries(tree)) {
    if (key[0] !== '@' || value === undefined) continue;
    owner.create_attribute(
      key.slice(1),
      value as string,
      null,
      typeof value === 'number' ? '<d' : null,
    );
  }
}

function addTree(group: h5.Group, tree: Tree) {
  addAttributes(group, tree);
  for (const [name, value] of Object.entries(tree)) {
    if (name[0] === '@' || value === undefined) continue;
    const child = value as Tree;
    if (!('values' in child)) addTree(group.create_group(name), child);
    else {
      const shape = child.shape as number[] | undefined;
      const packing = child.gzip ? { chunks: shape, compression: 'gzip' as const } : {};
      addAttributes(
        group.create_dataset({ name, data: child.values as string, shape, ...packing }),
        child,
      );
    }
  }
}

export async function writeHdf5(path: string, tree: Tree) {
  await h5.ready;
  const file = new h5.File(path, 'w', { libver: ['earliest', 'v108'] });
  addTree(file, tree);
  file.close();
  return path;
}
