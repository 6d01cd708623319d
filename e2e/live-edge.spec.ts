// What happens as new volumes of a followed radar arrive: alarms, backfill after a gap, warnings.
import { unproject } from '../src/radar/geometry';
import { ago, CHUNKS_PER_CUT, MINUTE, SECOND, stamp, test, VOLUME_MS } from './feed-support';
import { expect } from './support';

const LIVE = '?source=live&site=TORD';

test('a tornado raises one TVS and one mesocyclone alarm, though the routine set leaves both out', async ({
  workstation,
  page,
  radar,
  badge,
}) => {
  const [firstMs, secondMs] = [ago(150), ago(30)];
  radar.scan(1, firstMs, { cutMs: 30 * SECOND, hasTornado: true })();
  const saved = { alarms: { tvs: true, mesocyclone: true }, generation: { omitted: ['TVS', 'MD'] } };
  await workstation.visit(LIVE, { ...radar.saved, ...saved });
  const alarms = page.getByRole('region', { name: 'Alarms' }).getByRole('button', { name: /^New/ });
  const expected = [/^New TVS at 000\/027 from TORD/, /^New mesocyclone of rank \d+ at 000\/027 from TORD/];
  await expect(alarms).toHaveText(expected);

  radar.scan(2, secondMs, { eastKm: 2, cutMs: 5 * SECOND, hasTornado: true })();
  await workstation.choose('TVS');
  await expect(badge).toContainText(stamp(secondMs));
  await expect(workstation.graphicText).toContainText('Vortex signatures: TVS');
  await expect(alarms).toHaveText(expected);
  await workstation.menu('Tools', 'Product requests');
  await expect(page.getByRole('checkbox', { name: '(TVS), needed by an alarm' })).toBeChecked();
});

test('the volumes that a feed skips are filled in from the archive', async ({ workstation, page, radar, badge }) => {
  const newestMs = ago(5);
  const timeline = page.getByRole('slider', { name: 'Time' });
  // The storm moves east by 4 km a volume: from 270° at 22 kt.
  const volume = (back) => [newestMs - back * VOLUME_MS, { eastKm: 20 - 4 * back }];
  radar.archive(...volume(4));
  radar.scan(1, ...volume(3))();
  await workstation.visit(LIVE, radar.saved);
  await expect(timeline).toHaveAttribute('aria-valuemax', '2');

  for (const back of [3, 2, 1]) radar.archive(...volume(back));
  radar.scan(2, ...volume(0))(1 + CHUNKS_PER_CUT);
  await expect(timeline).toHaveAttribute('aria-valuemax', '5');
  await expect(badge).toContainText(`LIVE ${stamp(newestMs)}Z`);
  await expect(workstation.table).toContainText(/2[67]\d\/ ?2[123]/);
  const downloads = radar.s3.requests.filter(({ key }) => key.endsWith('_V08'));
  expect(downloads).toHaveLength(3);
});

test('the newest live frame shows a warning issued after its scan, until the warning expires', async ({
  workstation,
  page,
  radar,
  badge,
}) => {
  const scanMs = ago(60);
  radar.scan(1, scanMs)(1 + CHUNKS_PER_CUT);
  radar.archive(scanMs - VOLUME_MS);
  const ring = [20, 50, 50, 20].map((eastKm, corner) => {
    const site = { latitude: 41.797, longitude: -87.858 };
    const { longitude, latitude } = unproject(site, { eastKm, northKm: corner < 2 ? 10 : 40 });
    return [longitude, latitude];
  });
  const [sent, ends] = [ago(10), ago(-180)].map((timeMs) => new Date(timeMs).toISOString());
  const properties = { id: 'a', event: 'Tornado Warning', sent, ends };
  const features = [{ geometry: { type: 'Polygon', coordinates: [ring] }, properties }];
  radar.s3.put('warnings.json', JSON.stringify({ features }));
  await workstation.visit(LIVE, { ...radar.saved, warnings: { isOn: true, address: `${radar.url}warnings.json` } });
  const state = page.getByRole('region', { name: 'State of the warnings' });
  await expect(badge).toContainText('LIVE');
  await expect(state).toContainText('1 in force');

  await expect(page.getByRole('slider', { name: 'Time' })).toHaveAttribute('aria-valuemax', '2');
  await page.keyboard.press('ArrowLeft');
  await expect(state).not.toContainText('1 in force');
  await page.keyboard.press('End');
  await expect(state).toContainText('1 in force');
  await page.evaluate((aheadMs) => {
    const now = Date.now;
    Date.now = () => now() + aheadMs;
  }, 3 * MINUTE);
  await expect(state).toContainText('None in force');
});
