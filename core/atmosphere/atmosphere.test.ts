import { describe, expect, it } from 'vitest';
import { hasSharedData, sharedRows } from '../../test/support/shared.ts';
import { surfaceLayer } from './coare.ts';
import { airOf, gasAbsorptionDbPerKm } from './gas.ts';
import { evaporationDuct, profileOf } from './profile.ts';
import {
  modifiedRefractivityMUnits,
  refractivityNUnits,
  vapourPressureHpa,
} from './refractivity.ts';
import { secondOpinion } from './second-opinion.ts';

describe('profiles', () => {
  it('M is least at the duct height', () => {
    const profile = evaporationDuct(13);
    expect(profile(13)).toBeLessThan(Math.min(profile(12.9), profile(13.1)));
    expect(profile(0)).toBe(370);
  });

  it('a table goes on upward with its last slope', () => {
    const profile = profileOf({ type: 'profile', heightsM: [0, 10, 20], mUnits: [300, 290, 292] });
    expect([5, 120].map(profile)).toEqual([295, 312]);
  });

  it('M falls by the strength across a trapping layer', () => {
    const profile = profileOf({
      type: 'elevated',
      baseHeightM: 200,
      thicknessM: 60,
      strengthMUnits: 15,
    });
    expect(profile(200) - profile(260)).toBeCloseTo(15, 9);
    expect(profile(1260) - profile(260)).toBeCloseTo(118, 9);
  });
});

describe('refractivity', () => {
  it('M gains 157 units a kilometre on N', () => {
    expect(modifiedRefractivityMUnits(300, 1000)).toBeCloseTo(457, 0);
  });

  it('saturated air at 20 °C holds 23.39 hPa, and 0.4 % more as moist air', () => {
    expect(vapourPressureHpa(1013.25, 20, 100)).toBeCloseTo(23.39 * 1.0042, 1);
  });

  it.skipIf(!hasSharedData)("equals NOAA's N at every level of a radiosonde", () => {
    const levels = sharedRows('weather/igra2_USM00070026_derived.txt', 0)
      .map((row) => row.map(Number))
      .filter((row) => row.length === 19 && row[9] >= 0 && row[18] > 0);
    expect(levels.length).toBeGreaterThan(100);
    for (const row of levels) {
      const nUnits = refractivityNUnits(row[0] / 100, row[3] / 10 - 273.15, row[9] / 1000);
      // NOAA rounds to whole units.
      expect(Math.abs(nUnits - row[18])).toBeLessThan(0.6);
    }
  });
});

describe('gas absorption', () => {
  it("has ITU's values in standard air", () => {
    expect(gasAbsorptionDbPerKm(3)).toBeCloseTo(0.0075388, 6);
    expect(gasAbsorptionDbPerKm(10)).toBeCloseTo(0.0141985, 6);
  });

  it('saturated air at 30 °C holds 30.4 g of vapour in a cubic metre', () => {
    expect(
      airOf({ airTemperatureC: 30, relativeHumidityPercent: 100 }).vapourDensityGPerM3,
    ).toBeCloseTo(30.4, 0);
  });

  it.skipIf(!hasSharedData)("matches ITU's whole validation table", () => {
    const rows = sharedRows('tables/itu_p676-13_gamma_validation.csv', 2).map((row) =>
      row.map(Number),
    );
    expect(rows.length).toBeGreaterThan(300);
    for (const [
      frequencyGHz,
      dryPressureHpa,
      temperatureK,
      vapourDensityGPerM3,
      ,
      ,
      expected,
    ] of rows) {
      const air = { dryPressureHpa, temperatureK, vapourDensityGPerM3 };
      expect(gasAbsorptionDbPerKm(frequencyGHz, air) / expected).toBeCloseTo(1, 5);
    }
  });
});

describe('the second opinion', () => {
  it.skipIf(!hasSharedData)("has NOAA's COARE 3.5 scales for 116 ship records, to 0.02 %", () => {
    const inputs = sharedRows('weather/coare35_moana_wave_1992_input.txt', 1).map((row) =>
      row.map(Number),
    );
    const outputs = sharedRows('weather/coare35_moana_wave_1992_expected.txt', 1).map((row) =>
      row.map(Number),
    );
    expect(inputs).toHaveLength(116);
    inputs.forEach(
      (
        [
          windSpeedMs,
          sensorHeightM,
          airTemperatureC,
          ,
          relativeHumidityPercent,
          ,
          pressureHpa,
          seaTemperatureC,
        ],
        i,
      ) => {
        const noaa = outputs[i];
        const layer = surfaceLayer(
          {
            windSpeedMs,
            sensorHeightM,
            airTemperatureC,
            relativeHumidityPercent,
            pressureHpa,
            seaTemperatureC,
          },
          { temperatureK: noaa[14], humidityKgPerKg: noaa[15] },
        );
        const ours = [
          layer.frictionVelocityMs,
          layer.temperatureScaleK,
          1000 * layer.humidityScaleKgPerKg,
          layer.obukhovLengthM,
        ];
        for (const [n, column] of [0, 5, 6, 12].entries())
          expect(Math.abs(ours[n] / noaa[column] - 1)).toBeLessThan(2e-4);
      },
    );
  });

  it('in neutral air is where the humidity gradient cancels 0.13 M-units a metre', () => {
    // In neutral air dM/dz = 0.13 + (∂N/∂q) q*/(κz), with ∂N/∂q = 7,000 at 20 °C.
    const weather = {
      windSpeedMs: 14,
      airTemperatureC: 20.4,
      seaTemperatureC: 20,
      relativeHumidityPercent: 80,
      pressureHpa: 1013,
      sensorHeightM: 10,
    };
    const expectedM = (-7000 * surfaceLayer(weather).humidityScaleKgPerKg) / 0.4 / 0.13;
    const opinion = secondOpinion(weather);
    expect(opinion?.stability).toBe('neutral');
    expect(Math.abs((opinion?.ductHeightM ?? 0) / expectedM - 1)).toBeLessThan(0.2);
  });

  it('gives no height where warm dry air lies over a cold sea', () => {
    const opinion = secondOpinion({
      windSpeedMs: 3,
      airTemperatureC: 28,
      seaTemperatureC: 22,
      relativeHumidityPercent: 40,
    });
    expect(opinion).toMatchObject({
      ductHeightM: null,
      stability: 'stable',
      caution: expect.stringMatching(/runs away/),
    });
  });

  it('is not offered when a reading is lacking', () => {
    expect(secondOpinion({ windSpeedMs: 7, airTemperatureC: 20, seaTemperatureC: 21 })).toBeNull();
  });
});
