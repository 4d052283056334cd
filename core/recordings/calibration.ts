import { z } from 'zod';
import { between } from '../base/radar.ts';

const rising = <T>(points: T[], key: (point: T) => number): boolean =>
  points.every((point, i) => i === 0 || key(point) > key(points[i - 1]));

const countTableSchema = z
  .array(z.object({ count: between(0, 2 ** 32), db: between(-300, 300, 'dB') }))
  .min(2, { error: 'needs at least two points' })
  .max(65_536)
  .refine((points) => rising(points, (point) => point.count), { error: 'counts must rise' })
  .refine((points) => rising(points, (point) => point.db), { error: 'dB must rise with counts' });

const stcSchema = z
  .array(z.object({ rangeM: between(0, 500_000, 'm'), attenuationDb: between(0, 120, 'dB') }))
  .max(4096)
  .refine((points) => rising(points, (point) => point.rangeM), { error: 'ranges must rise' });

const bearingDeg = between(0, 360, 'degrees');

/** How one radar's recorded values and bearings become received power on true bearings. */
export const calibrationSchema = z
  .strictObject({
    /** The slope of a logarithmic receiver. */
    dbPerCount: between(1e-9, 20, 'dB'),
    /** In place of a slope: linear between the points, with the end slopes continued. */
    countTable: countTableSchema,
    /** Sensitivity time control: linear between the points, and level beyond the ends. */
    stc: stcSchema,
    /** Recorded values (counts, or the file's dB) from this level up mean "more than". */
    saturationLevel: between(-300, 2 ** 32),
    /** Where the radar does not transmit, in the bearings as they were recorded. */
    blankedSectors: z.array(z.object({ fromDeg: bearingDeg, toDeg: bearingDeg })).max(64),
    /** Added to every recorded bearing. */
    bearingOffsetDeg: between(-360, 360, 'degrees'),
    /** What the recorded bearings are measured from. */
    bearings: z.enum(['true', 'bow'], { error: 'must be true or bow' }),
  })
  .partial()
  .refine((value) => value.dbPerCount === undefined || value.countTable === undefined, {
    error: 'give dbPerCount or countTable, not both',
  });
export type Calibration = z.infer<typeof calibrationSchema>;
