export { type Feed, openFeed } from './feed.ts';
export { listInterfaces, type NetworkInterface } from './interfaces.ts';
export { type ReplayOptions, replay } from './replay.ts';
