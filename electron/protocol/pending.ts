// Stand-ins for the core's own schemas, until those exist.
import { z } from 'zod';
import type { CoverageRequest, PictureRequest, Target } from '../../core/coverage/types.ts';

export const targetSchema = z.custom<Target>();
export const coverageRequestSchema = z.custom<CoverageRequest>();
export const pictureRequestSchema = z.custom<PictureRequest>();
export const calibrationSchema = z.record(z.string(), z.unknown());
export const tableOptionsSchema = z.record(z.string(), z.unknown());
export const liveOptionsSchema = z.record(z.string(), z.unknown());
export type LiveOptions = z.infer<typeof liveOptionsSchema>;
export type TablePreview = unknown;
export type FeedCounters = Record<string, number>;
