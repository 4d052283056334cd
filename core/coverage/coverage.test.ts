import { describe, expect, it } from 'vitest';
import { PAPER_RADAR } from '../base/radar.ts';
import { computeCoverage } from './coverage.ts';
import { requiredSnrDb } from './detection.ts';
import { computePicture } from './picture.ts';
import { RADAR_PRESETS } from './presets.ts';
import { sensitivityFor } from './radar-equation.ts';
import { NOT_COMPUTED } from './types.ts';

const duct = (ductHeightM) => ({ type: 'evaporation', ductHeightM });
const target = { heightM: 10, freeSpaceRangeKm: 40 };
const paper = { radar: PAPER_RADAR, atmosphere: duct(13), targets: [target] };
const cover = (request) => computeCoverage(request).targets[0];

describe('detection', () => {
  const snrDb = (pd, pulsesIntegrated, swerlingCase = 0) =>
    requiredSnrDb(pd, { probabilityOfFalseAlarm: 1e-6, pulsesIntegrated, swerlingCase });

  it("has MATLAB's values for a steady target", () => {
    expect(snrDb(0.9, 1)).toBeCloseTo(13.121693, 5);
    expect(snrDb(0.5, 10)).toBeCloseTo(3.745346, 5);
    expect(snrDb(0.5, 100)).toBeCloseTo(-2.633013, 5);
  });

  it.each([0.2, 0.5, 0.9, 0.98])(
    "is within Shnidman's stated 1 dB of the exact Swerling 1 law at Pd %d",
    (pd) => {
      expect(
        Math.abs(snrDb(pd, 1, 1) - 10 * Math.log10(Math.log(1e-6) / Math.log(pd) - 1)),
      ).toBeLessThan(1);
    },
  );
});

describe("the paper's radar", () => {
  it('sees a 10 m target to 75 km in a 13 m duct, and to 19.8 km in standard air', () => {
    const found = cover(paper);
    expect(Math.abs(found.detectionRangeKm - 75)).toBeLessThan(1);
    expect(Math.abs(found.standardAirRangeKm - 19.8)).toBeLessThan(0.3);
    expect(found.reachesLimit).toBe(false);
  });

  it('has a hole at the two-ray null of a flat sea, 2·h·z/λ', () => {
    const atmosphere = { type: 'profile', heightsM: [0, 1], mUnits: [0, 0] };
    const [fromKm, toKm] = cover({ ...paper, atmosphere }).holesKm.at(-1);
    expect((fromKm + toKm) / 2).toBeCloseTo(6.67, 1);
  });

  it('says when detection goes on past the range looked at', () => {
    expect(cover({ ...paper, maxRangeKm: 50 })).toMatchObject({
      detectionRangeKm: 50,
      reachesLimit: true,
    });
    expect(cover({ ...paper, interval90M: [11, 16], maxRangeKm: 80 })).toMatchObject({
      reachesLimit: false,
      intervalReachesLimit: true,
    });
  });

  it("carries the height's interval through to the range", () => {
    const [nearKm, farKm] = cover({ ...paper, interval90M: [11, 14] }).detectionRange90Km;
    expect(nearKm).toBeCloseTo(cover({ ...paper, atmosphere: duct(11) }).detectionRangeKm, 0);
    expect(farKm).toBeCloseTo(cover({ ...paper, atmosphere: duct(14) }).detectionRangeKm, 0);
  });

  it('has a picture that agrees with the range', () => {
    const picture = computePicture({
      ...paper,
      target,
      maxRangeKm: 100,
      maxHeightM: 200,
      rows: 10,
      columns: 100,
    });
    const last = picture.detection
      .slice(0, 100)
      .findLastIndex((level) => level / 254 >= picture.requiredProbability);
    expect(Math.abs(last + 0.5 - cover(paper).detectionRangeKm)).toBeLessThan(1);
    expect(picture.detection[9 * 100]).toBe(0);
  });
});

describe('a power budget', () => {
  const { radar, budget } = RADAR_PRESETS[1];
  const boat = { heightM: 2, rcsM2: 10 };

  it('gives the free-space range of the radar equation', () => {
    const simple = { ...budget, pulsesIntegrated: 1, swerlingCase: 0, probabilityOfDetection: 0.9 };
    const signal = 25e3 * 0.8e-6 * 10 ** 6.2 * (0.299792458 / 9.41) ** 2 * 10;
    const rangeM = (signal / ((4 * Math.PI) ** 3 * 4.0039e-21 * 10 * 10 ** 1.3121693)) ** 0.25;
    const lossDb = sensitivityFor(radar, simple, boat).tolerableLossDb(0.9)(-Infinity);
    expect(lossDb).toBeCloseTo(32.4478 + 20 * Math.log10(9.41 * rangeM), 2);
  });

  it('loses a small boat in the clutter of a rough sea, unless the clutter is rejected', () => {
    const seenKm = (clutterRejectionDb) => {
      const request = {
        radar,
        budget: { ...budget, clutterRejectionDb },
        atmosphere: duct(10),
        weather: { windSpeedMs: 14 },
      };
      const { detectionRangeKm, holesKm } = cover({
        ...request,
        targets: [{ heightM: 1, rcsM2: 1 }],
      });
      return holesKm.reduce((km, [from, to]) => km - (to - from), detectionRangeKm);
    };
    expect(seenKm(0)).toBeLessThan(seenKm(60) / 2);
  });

  it("marks the steep part of a wide beam's picture as not computed", () => {
    const { detection, columns, rows } = computePicture({
      radar,
      budget,
      atmosphere: duct(10),
      target: boat,
      maxRangeKm: 40,
    });
    expect(detection[(rows - 1) * columns + 20]).toBe(NOT_COMPUTED);
    expect(detection[rows * columns - 1]).not.toBe(NOT_COMPUTED);
  });

  it('is asked for when a target has only a cross-section', () => {
    expect(() => cover({ ...paper, targets: [boat] })).toThrow(/power budget/);
  });
});
