import { describe, expect, it } from 'vitest';
import { warningsValidAt } from '../../../src/radar/warning';
import { parseAlerts } from '../../../src/sources/warnings/alerts';
import { followWarnings } from '../../../src/sources/warnings/follow-warnings';
import { WarningHistory } from '../../../src/sources/warnings/warning-history';
import { MINUTE, NOON, startRig } from '../remote-rig';

const at = (minutes) => NOON + minutes * MINUTE;
/** The service gives local times. */
const central = (minutes) => `${new Date(at(minutes - 300)).toISOString().slice(0, 19)}-05:00`;
const RING = JSON.parse('[[-97.5,35.3],[-97.2,35.4],[-97.2,35.2],[-97.5,35.3]]');

function alert(id, { sent = 0, ends = 45, vtec = 'NEW.KOUN.TO.W.0042', tags = {}, geometry, ...properties } = {}) {
  const parameters = Object.fromEntries(Object.entries(tags).map(([name, value]) => [name, [value]]));
  return {
    type: 'Feature',
    geometry: geometry === undefined ? { type: 'Polygon', coordinates: [RING] } : geometry,
    properties: {
      id,
      event: 'Tornado Warning',
      status: 'Actual',
      messageType: 'Alert',
      sent: central(sent),
      effective: central(sent),
      expires: central(ends - 1),
      ends: central(ends),
      parameters: { ...parameters, ...(vtec && { VTEC: [`/O.${vtec}.000000T0000Z-260917T1245Z/`] }) },
      ...properties,
    },
  };
}

const collection = (...features) => JSON.stringify({ type: 'FeatureCollection', features });
const warningsOf = (...features) => parseAlerts(collection(...features)).flatMap(({ warning }) => warning ?? []);

describe('NWS alerts', () => {
  it('become warnings that are valid from their start up to their end', () => {
    const words = { headline: 'A <b>headline', description: 'What.', instruction: 'Do.', senderName: 'NWS Norman OK' };
    const warnings = warningsOf(alert('a', words));
    expect(warnings).toEqual([
      {
        id: 'a',
        event: 'Tornado Warning',
        kind: 'tornado',
        severity: 'base',
        polygons: [RING],
        validFromMs: NOON,
        validToMs: at(45),
        headline: 'A <b>headline',
        text: 'What.\n\nDo.',
        office: 'NWS Norman OK',
      },
    ]);
    const counts = [NOON - 1, NOON, at(45) - 1, at(45)].map((timeMs) => warningsValidAt(warnings, timeMs).length);
    expect(counts).toEqual([0, 1, 1, 0]);
  });

  it.each([
    ['TO', { tornadoDetection: 'RADAR INDICATED' }, 'tornado base'],
    ['TO', { tornadoDetection: 'OBSERVED' }, 'tornado observed'],
    ['TO', { tornadoDetection: 'OBSERVED', tornadoDamageThreat: 'CONSIDERABLE' }, 'tornado pds'],
    ['TO', { tornadoDamageThreat: 'Catastrophic' }, 'tornado emergency'],
    [
      'SV',
      { tornadoDetection: 'POSSIBLE', thunderstormDamageThreat: 'CONSIDERABLE' },
      'severe-thunderstorm considerable',
    ],
    ['SV', { thunderstormDamageThreat: 'DESTRUCTIVE' }, 'severe-thunderstorm destructive'],
    ['FF', { flashFloodDamageThreat: 'CATASTROPHIC' }, 'flash-flood emergency'],
    ['MA', { waterspoutDetection: 'OBSERVED' }, 'special-marine observed'],
    ['SQ', { snowSquallImpact: 'SIGNIFICANT' }, 'snow-squall considerable'],
    ['EW', {}, 'other base'],
  ])('of %s with %j are %s', (phenomenon, tags, expected) => {
    const [{ kind, severity }] = warningsOf(
      alert('a', { event: 'Statement', vtec: `CON.KOUN.${phenomenon}.W.0001`, tags }),
    );
    expect(`${kind} ${severity}`).toBe(expected);
  });

  it('are left out one by one where they are no warning or make no sense', () => {
    const polygon = (ring) => ({ geometry: { type: 'Polygon', coordinates: [ring] } });
    const several = { type: 'MultiPolygon', coordinates: [[RING.slice(0, 3)], [RING]] };
    const warnings = warningsOf(
      null,
      7,
      { properties: 'x' },
      alert('no outline', { geometry: null }),
      alert('watch', { event: 'Tornado Watch', vtec: 'NEW.KOUN.TO.A.0100' }),
      alert('test', { status: 'Test' }),
      alert('bad corner', polygon([...RING, [null, 35]])),
      alert('swapped', polygon(RING.map((corner) => corner.toReversed()))),
      { ...alert('endless'), properties: { ...alert('endless').properties, ends: null, expires: 'soon' } },
      alert('good', { vtec: null, headline: 5, geometry: { type: 'GeometryCollection', geometries: [several] } }),
    );
    expect(warnings).toMatchObject([
      { id: 'good', kind: 'tornado', polygons: [RING, RING], headline: 'Tornado Warning' },
    ]);
    expect(['<html>', 'null', '{"title":"Not Found"}'].map(parseAlerts)).toEqual([null, null, null]);
  });
});

async function startService(path = 'warnings.json') {
  const { s3, clock, stop } = await startRig(at(1));
  const publish = (minutes, ...features) => clock.at(at(minutes), () => s3.put(path, collection(...features)));
  async function follow(until) {
    const [answers, notices] = [[], []];
    clock.at(at(until), () => stop.abort());
    const onWarnings = (warnings) => answers.push(warnings);
    await followWarnings(
      `${s3.url}${path}?status=actual`,
      stop.signal,
      onWarnings,
      (_, text) => notices.push(text),
      clock,
    );
    const minutesOf = (timeMs) => (timeMs - NOON) / MINUTE;
    const spans = answers
      .at(-1)
      .map((each) => `${each.id} ${minutesOf(each.validFromMs)}-${minutesOf(each.validToMs)}`);
    return { answers, notices, spans };
  }
  return { s3, clock, publish, follow };
}

const CANCEL = { vtec: 'CAN.KOUN.TO.W.0042', messageType: 'Cancel' };
const CONTINUE = { vtec: 'CON.KOUN.TO.W.0042', messageType: 'Update' };

describe('following warnings', () => {
  it('polls every 90 s, and ends each version when the next was sent, through a partial cancellation', async () => {
    const { publish, follow, clock } = await startService();
    publish(0, alert('new'));
    const segments = ['continued', 'same outline'].map((id) => alert(id, { ...CONTINUE, sent: 5 }));
    publish(6, alert('part', { ...CANCEL, sent: 5 }), ...segments);
    publish(21, alert('all', { ...CANCEL, sent: 20, geometry: null }));
    expect((await follow(60)).spans).toEqual(['new 0-5', 'continued 5-20']);
    expect(new Set(clock.sleeps)).toEqual(new Set([90_000]));
  });

  it('links versions by their references where there is no VTEC line', async () => {
    const { publish, follow } = await startService();
    publish(0, alert('a', { vtec: null }));
    publish(6, alert('b', { vtec: null, sent: 5, references: [{ identifier: 'a' }] }));
    expect((await follow(10)).spans).toEqual(['a 0-5', 'b 5-45']);
  });

  it('keeps a warning to its end when told that it will expire', async () => {
    const { publish, follow } = await startService();
    publish(0, alert('new'));
    publish(38, alert('expiring', { vtec: 'EXP.KOUN.TO.W.0042', sent: 38 }));
    expect((await follow(50)).spans).toEqual(['new 0-45']);
  });

  it('ends a warning that leaves without a word, but not one missing from a single answer', async () => {
    const { publish, follow } = await startService();
    publish(0, alert('new'));
    publish(4);
    publish(5, alert('new'));
    publish(10);
    const { answers, spans } = await follow(15);
    expect(answers.slice(0, 7).map(([{ validToMs }]) => validToMs)).toEqual(Array(7).fill(at(45)));
    expect(spans).toEqual(['new 0-10']);
  });

  it('asks the service for earlier versions, and for the time of a cancellation', async () => {
    const { publish, follow, s3, clock } = await startService('alerts/active');
    const versions = [alert('new', { sent: -20 }), alert('continued', { ...CONTINUE, sent: -5 })];
    publish(0, versions[1]);
    s3.put('alerts', collection(...versions));
    publish(9);
    clock.at(at(9), () => s3.put('alerts', collection(alert('all', { ...CANCEL, sent: 9 }))));
    expect((await follow(20)).spans).toEqual(['new -20--5', 'continued -5-9']);
    const queries = s3.requests.filter(({ key }) => key === 'alerts').map(({ query }) => query);
    expect(queries.map(({ start }) => start)).toEqual(['2026-09-17T09:01:00Z', '2026-09-17T12:03:30Z']);
    expect(queries[0]).toMatchObject({ status: 'actual', event: expect.stringContaining('Tornado Warning,Severe') });
  });

  it('keeps what it has through faults, and tells of each kind once', async () => {
    const { publish, follow, s3, clock } = await startService('alerts/active');
    publish(0, alert('new'));
    clock.at(at(3), () => s3.addFault({ status: 403, times: 4 }));
    clock.at(at(3), () => s3.addFault({ body: '{"features":', times: 2 }));
    const { spans, notices } = await follow(15);
    expect(spans).toEqual(['new 0-45']);
    expect(notices).toEqual([
      `Earlier frames may lack warnings: ${s3.url}alerts answered 404 (NoSuchKey).`,
      `${s3.url}alerts/active answered 403 (AccessDenied). Trying again.`,
      `${new URL(s3.url).host} is answering again.`,
    ]);
  });

  it.each([
    [true, [0, -180, -178, 30, -150]],
    [false, [0, 0, 30]],
  ])('tells since when its list is whole, across a sleep (earlier versions served: %s)', async (hasPast, expected) => {
    const { s3, clock, stop } = await startRig();
    for (const key of hasPast ? ['alerts/active', 'alerts'] : ['alerts/active']) s3.put(key, collection());
    clock.suspend(at(2), at(30));
    clock.at(at(31), () => stop.abort());
    const fromMinutes = [];
    const onWarnings = (_, { fromMs }) => fromMinutes.push(Math.ceil((fromMs - NOON) / MINUTE));
    await followWarnings(`${s3.url}alerts/active`, stop.signal, onWarnings, () => {}, clock);
    expect(fromMinutes).toEqual(expected);
  });

  it('forgets a warning three hours after its end', async () => {
    const { publish, follow, clock } = await startService();
    publish(0, alert('new'));
    publish(45);
    clock.suspend(at(2), at(224));
    expect((await follow(226)).answers.map(({ length }) => length)).toEqual([1, 1, 0]);
  });
});

describe('messages sent in the same minute', () => {
  const naming = (...ids) => ids.map((identifier) => ({ identifier }));
  const geometry = { type: 'Polygon', coordinates: [RING.map(([x, y]) => [x + 0.05, y])] };
  const first = alert('first');
  const update = alert('update', { vtec: 'COR.KOUN.TO.W.0042', geometry, references: naming('first') });
  const cancel = (...ids) => alert('cancel', { vtec: 'CAN.KOUN.TO.W.0042', references: naming(...ids) });

  it.each([
    ['an update replaces what it names', [first, update], ['update']],
    ['even with the same outline', [first, alert('update', { references: naming('first') })], ['update']],
    ['even if it is dated seconds earlier', [alert('first', { sent: 0.5 }), update], ['update']],
    ['a cancellation ends the new warning that it names', [first, cancel('first')], []],
    ['a partial cancellation leaves the part that continues', [first, update, cancel('first', 'update')], ['update']],
    [
      'two that name each other both stay',
      [alert('first', { references: naming('update') }), update],
      ['first', 'update'],
    ],
  ])('%s', (_, features, ids) => {
    for (const ordered of [features, features.toReversed()]) {
      const history = new WarningHistory();
      history.setActive(parseAlerts(collection(...ordered)), at(1));
      expect(
        warningsValidAt(history.warnings(), at(1))
          .map(({ id }) => id)
          .sort(),
      ).toEqual(ids);
    }
  });
});
