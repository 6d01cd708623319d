import { expect, test } from 'vitest';
import { defaultsOf } from '../../../src/algorithms/parameter';
import { alertText, assessCorridors } from '../../../src/algorithms/runway-alerts/alerts';
import { corridorsOf } from '../../../src/algorithms/runway-alerts/corridors';
import { surveyCorridor } from '../../../src/algorithms/runway-alerts/coverage';
import { RUNWAY_ALERT_PARAMETERS } from '../../../src/algorithms/runway-alerts/parameters';

// On the equator a minute of arc is a nautical mile. Runway 09 runs east from 0 to 2 nmi, 6 nmi north of the radar.
const RADAR = { latitude: 0, longitude: 0 };
const airportOf = (lengthFt) => {
  const ends = ['09', '27'].map((name, index) => ({ name, latitude: 6 / 60, longitude: (2 * index) / 60 }));
  return { id: 'KAAA', radarId: 'TAAA', runways: [{ ends, lengthFt }] };
};
const place = (eastNmi, asideNmi = 0) => ({ eastKm: eastNmi * 1.852, northKm: (6 + asideNmi) * 1.852 });
const outflow = (lossKt, from, to = from) => ({
  type: lossKt >= 30 ? 'microburst' : 'wind shear',
  shape: { axis: [from, to], radiusKm: 0.3 * 1.852 },
  lossKt,
  isConfirmed: true,
});
const front = (gainKt, eastNmi) => ({ points: [place(eastNmi, -5), place(eastNmi, 5)], gainKt, isConfirmed: false });

function assess({ outflows = [], fronts = [], isSeen = () => true, lengthFt = 12_152 }) {
  const corridors = corridorsOf(RADAR, airportOf(lengthFt), 0.5).map((corridor) => surveyCorridor(corridor, isSeen));
  return assessCorridors(corridors, { outflows, fronts }, defaultsOf(RUNWAY_ALERT_PARAMETERS));
}
const alerts = (scene) =>
  assess(scene)
    .filter(({ state }) => state.type !== 'CLEAR')
    .map(alertText);

test('a runway has four corridors, clear when seen and quiet', () =>
  expect(assess({}).map((corridor) => `${alertText(corridor)} ${corridor.state.type}`)).toEqual([
    '09 A CLEAR',
    '09 D CLEAR',
    '27 A CLEAR',
    '27 D CLEAR',
  ]));

test.each([
  [-3.4, []],
  [-2.5, ['09 A MBA 35K- 3MF']],
  [-1.5, ['09 A MBA 35K- 2MF', '27 D MBA 35K- 2MD']],
  [-0.5, ['09 A MBA 35K- 1MF', '27 D MBA 35K- 1MD']],
  [1, ['09 A MBA 35K- RWY', '09 D MBA 35K- RWY', '27 A MBA 35K- RWY', '27 D MBA 35K- RWY']],
  [3.5, ['09 D MBA 35K- 2MD', '27 A MBA 35K- 2MF']],
])('a microburst %f nmi east of the threshold of 09', (eastNmi, expected) =>
  expect(alerts({ outflows: [outflow(36, place(eastNmi))] })).toEqual(expected),
);

test('a shape counts if its edge reaches the corridor, or if it lies right across it', () => {
  expect(alerts({ outflows: [outflow(20, place(-2.5, 0.75))] })).toEqual(['09 A WSA 20K- 3MF']);
  expect(alerts({ outflows: [outflow(20, place(-2.5, 0.85))] })).toEqual([]);
  expect(alerts({ outflows: [outflow(20, place(-2.5, 3), place(-2.5, -3))] })).toEqual(['09 A WSA 20K- 3MF']);
});

test('the class is chosen before the loss is rounded', () =>
  expect(alerts({ outflows: [outflow(29, place(-2.5))] })).toEqual(['09 A WSA 30K- 3MF']));

test('the strength is the worst met, the place is the first, and the worst corridor leads', () =>
  expect(alerts({ outflows: [outflow(18, place(-2.5)), outflow(44, place(-0.5)), outflow(51, place(4.5))] })).toEqual([
    '27 A MBA 50K- 3MF',
    '09 A MBA 45K- 3MF',
    '27 D MBA 45K- 1MD',
  ]));

test('a front gives a gain from 15 kt, which is never a microburst alert and never hides one', () => {
  expect(alerts({ fronts: [front(14, -2.5)] })).toEqual([]);
  expect(alerts({ fronts: [front(41, -2.5)] })).toEqual(['09 A WSA 40K+ 3MF']);
  expect(assess({ fronts: [front(41, -2.5)] })[0].state.isConfirmed).toBe(false);
  expect(alerts({ fronts: [front(41, -2.5)], outflows: [outflow(31, place(-2.5))] })).toEqual(['09 A MBA 30K- 3MF']);
  expect(alerts({ fronts: [front(20, -2.5)], outflows: [outflow(20, place(-2.5))] })).toEqual(['09 A WSA 20K- 3MF']);
});

test('one unseen box makes NO DATA, but hides no alert', () => {
  const isSeen = ({ eastKm }) => eastKm > -2.5 * 1.852;
  expect(alerts({ isSeen })).toEqual(['09 A NO DATA']);
  expect(assess({ isSeen, outflows: [outflow(20, place(-0.5))] })[0]).toMatchObject({
    state: { type: 'WSA', isPartlyUnseen: true },
    boxes: [{ state: 'NO DATA' }, { state: 'CLEAR', seenPercent: 100 }, { state: 'WSA' }, { state: 'CLEAR' }],
  });
});

test('no corridor is clear if gust fronts could not be sought', () =>
  expect(alerts({ fronts: null, outflows: [outflow(36, place(-2.5))] })).toEqual([
    '09 A MBA 35K- 3MF',
    '09 D NO DATA',
    '27 A NO DATA',
    '27 D NO DATA',
  ]));

test('a corridor is not clear if a front of unknown gain crosses it', () =>
  expect(alerts({ fronts: [front(null, -2.5)] })).toEqual(['09 A NO DATA']));

test('a runway 1 nmi longer than its listed ends are apart is extended at both', () => {
  const outflows = [outflow(36, place(-3.5)), outflow(36, place(5.5))];
  expect(alerts({ outflows, lengthFt: 18_228 })).toEqual(['09 A MBA 35K- 3MF', '27 A MBA 35K- 3MF']);
});
