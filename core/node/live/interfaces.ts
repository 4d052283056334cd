import { networkInterfaces } from 'node:os';

export interface NetworkInterface {
  name: string;
  address: string;
  netmask: string;
  loopback: boolean;
}

/** This computer's IPv4 addresses, for the operator to choose from. */
export function listInterfaces(): NetworkInterface[] {
  return Object.entries(networkInterfaces()).flatMap(([name, addresses = []]) =>
    addresses
      .filter(({ family }) => family === 'IPv4')
      .map(({ address, netmask, internal }) => ({ name, address, netmask, loopback: internal })),
  );
}
