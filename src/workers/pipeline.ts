import { describeError } from '../formats/bytes';
import type { RecordUnpacker } from '../formats/level2/record';
import { DEFAULT_ADAPTATION } from '../products/adaptation/adaptation';
import { isBaseProduct } from '../products/catalogue';
import { ProductGenerator, type Changes } from '../products/generator/generator';
import { clockTime } from '../radar/format';
import type { ScanEvent } from '../radar/scan-event';
import { findSite, type Site } from '../radar/site';
import { feedIdsOf } from '../radar/source-request';
import { fileSource } from '../sources/files/file-source';
import { fileOfBlob } from '../sources/files/source-file';
import type { Source } from '../sources/source';
import { ingest } from './ingest';
import type { FromWorker, HeldVolume, PipelineCalls, SourceRequest, ToWorker } from './protocol';
import { createScanLog } from './scan-log';
import { packChanges } from './transfer';

export interface PipelineHost {
  post: (message: FromWorker, transfer?: ArrayBufferLike[]) => void;
  unpacker: RecordUnpacker;
  /** Resolves after the thread has seen to its other messages. */
  nextTask: () => Promise<void>;
}

/** For base products outside the routine set, which wait here for one-time requests. */
const WITHHELD_BUDGET_BYTES = 256 * 2 ** 20;
/** How long the thread may work before it looks for a cancel or a change of settings. */
const BREATH_MS = 25;
/** A hidden page draws nothing, and is not waited for longer than this. */
const FIRST_DRAW_WAIT_MS = 200;

const loadRemoteSources = (): Promise<typeof import('../sources/remote-source')> => import('../sources/remote-source');

/** A renamed radar's data goes under the name that was asked for, whichever it carries, so that it has one history. */
function siteAsAsked(site: Site, request: SourceRequest): Site {
  return 'siteId' in request && feedIdsOf(request.siteId).includes(site.id) ? { ...site, id: request.siteId } : site;
}

/** Sources, decoders and the generator behind the worker's messages. */
export class Pipeline {
  private readonly jobs = new Map<number, { controller: AbortController; request: SourceRequest }>();
  private readonly generator = new ProductGenerator({
    adaptation: DEFAULT_ADAPTATION,
    keepsGates: true,
    onChanges: (changes) => this.publish(changes),
  });
  private readonly logScan = createScanLog((siteId, severity, text) =>
    this.host.post({ type: 'notice', siteId, severity, text }),
  );
  /** The job on whose behalf the generator is running. */
  private currentJob: number | null = null;
  private volumes: HeldVolume[] = [];
  private simulationSpeed = 1;
  private lastBreathMs = 0;
  private onDrawn: (() => void) | undefined;
  private hasRemoteSources = false;

  private readonly calls: PipelineCalls = {
    requestProduct: (siteId, abbreviation, volumeTimeMs) => this.generator.request(siteId, abbreviation, volumeTimeMs),
    listVolumes: () => this.volumes,
    async writeLevel3(product) {
      const { level3FileName, writeLevel3 } = await import('../formats/level3/write/write');
      return { name: level3FileName(product), bytes: writeLevel3(product) };
    },
    readColourTable: async (name, file) => (await import('../formats/pal/read')).readPalFile(name, file),
    listPollingSites: async (rootUrl) =>
      (await loadRemoteSources()).listPollingSites(rootUrl, AbortSignal.timeout(20_000)),
  };

  constructor(private readonly host: PipelineHost) {}

  receive(message: ToWorker): void {
    if (message.type === 'open') void this.run(message.job, message.request);
    else if (message.type === 'cancel') this.jobs.get(message.job)?.controller.abort();
    else if (message.type === 'forget') this.forget(message.siteId, message.throughVolumeMs);
    else if (message.type === 'drawn') this.onDrawn?.();
    else if (message.type === 'call') void this.answer(message);
    else if (message.type === 'wake') {
      if (this.hasRemoteSources) void loadRemoteSources().then(({ wakeRemoteSources }) => wakeRemoteSources());
    } else {
      const { adaptation, routine, simulationSpeed } = message.settings;
      if (routine) this.generator.setRoutine(routine);
      if (adaptation) this.generator.adapt(adaptation);
      this.simulationSpeed = simulationSpeed ?? this.simulationSpeed;
    }
  }

  private forget(siteId: string, throughVolumeMs: number): void {
    this.generator.forget(siteId, throughVolumeMs);
    this.volumes = this.volumes.filter((held) => held.siteId !== siteId || held.volumeTimeMs > throughVolumeMs);
  }

  private trimWithheld(): void {
    for (let oldest; (oldest = this.generator.surplusWithheld(WITHHELD_BUDGET_BYTES));) {
      this.forget(oldest.site.id, oldest.volumeTimeMs);
      const text = `The volume of ${clockTime(oldest.volumeTimeMs)} was let go to stay within the memory budget, and takes no more requests`;
      this.host.post({ type: 'notice', siteId: oldest.site.id, severity: 'warning', text });
    }
  }

  private noteVolume(event: ScanEvent, job: number): void {
    if (event.type === 'volume-start') this.trimWithheld();
    if (event.type !== 'sweep') return;
    const { site, timeMs } = event.volume;
    const known = this.volumes.findLast((held) => held.siteId === site.id && held.volumeTimeMs === timeMs);
    if (known) known.job = job;
    else this.volumes.push({ siteId: site.id, volumeTimeMs: timeMs, job });
  }

  private async answer({ call, name, values }: Extract<ToWorker, { type: 'call' }>): Promise<void> {
    try {
      this.host.post({
        type: 'answer',
        call,
        value: await (this.calls[name] as (...given: unknown[]) => unknown)(...values),
      });
    } catch (error) {
      this.host.post({ type: 'answer', call, error: describeError(error) });
    }
  }

  private publish(unpacked: Changes): void {
    const made = unpacked.products.filter((product) => product.origin === 'generated' && !isBaseProduct(product));
    const { changes, transfer } = packChanges(unpacked);
    this.host.post({ type: 'changes', job: this.currentJob, changes }, transfer);
    if (made.length === 0) return;
    const names = [...new Set(made.map((product) => product.abbreviation))].join(', ');
    const times = made.map((product) => product.timeMs);
    const [first, last] = [clockTime(Math.min(...times)), clockTime(Math.max(...times))];
    this.host.post({
      type: 'notice',
      siteId: made[0].site.id,
      severity: 'info',
      text: `Generated ${names} for ${first === last ? last : `${first} to ${last}`}`,
    });
  }

  private async sourceFor(request: SourceRequest): Promise<Source> {
    if (request.kind === 'files') return fileSource(request.files.map(({ path, blob }) => fileOfBlob(path, blob)));
    if (request.kind === 'simulator') {
      return (await import('../sources/simulated-source')).simulatedSource({
        ...request,
        speed: () => this.simulationSpeed,
      });
    }
    this.hasRemoteSources = true;
    return (await loadRemoteSources()).remoteSource(request);
  }

  /** A few Level III tilts would only stand in, poorly, for the whole volume that is on its way. */
  private followsLevel2(siteId: string): boolean {
    return [...this.jobs.values()].some(
      ({ request }) => (request.kind === 'live' || request.kind === 'polling') && request.siteId === siteId,
    );
  }

  /** On a machine with few cores, decoding at full speed would starve the page of the time to draw its first picture. */
  private awaitFirstDraw(): Promise<void> {
    return new Promise((resolve) => {
      this.onDrawn = resolve;
      setTimeout(resolve, FIRST_DRAW_WAIT_MS);
    });
  }

  private async breathe(): Promise<void> {
    if (performance.now() - this.lastBreathMs < BREATH_MS) return;
    await this.host.nextTask();
    this.lastBreathMs = performance.now();
  }

  private async run(job: number, request: SourceRequest): Promise<void> {
    const { post, unpacker } = this.host;
    const controller = new AbortController();
    const { signal } = controller;
    this.jobs.set(job, { controller, request });
    let eventsFromFirstSweep = 0;
    // Jobs interleave, but each call into the generator runs to its end.
    const forJob = (work: () => void): void => {
      this.currentJob = job;
      try {
        work();
      } finally {
        this.currentJob = null;
      }
    };
    try {
      const inputs = (await this.sourceFor(request))({
        signal,
        onProgress: (fraction) => post({ type: 'progress', job, fraction }),
        onHealth: (health) => post({ type: 'health', job, health }),
        onNotice: (severity, text) =>
          post({ type: 'notice', siteId: 'siteId' in request ? request.siteId : null, severity, text }),
      });
      await ingest(inputs, {
        generator: {
          addScan: (event) => {
            if (event.type === 'volume-start') event.volume.site = siteAsAsked(event.volume.site, request);
            forJob(() => this.generator.addScan(event));
          },
          addProduct: (product) => {
            const site = siteAsAsked(product.site, request);
            forJob(() => this.generator.addProduct({ ...product, site }, !this.followsLevel2(site.id)));
          },
          finishTilts: () => forJob(() => this.generator.finishTilts()),
        },
        unpacker,
        signal,
        site: request.kind === 'files' ? request.site : 'siteId' in request ? findSite(request.siteId) : undefined,
        onFault: (kind, name, cause, siteId) => post({ type: 'fault', job, kind, name, cause, siteId }),
        onScan: (event) => {
          if (event.type === 'sweep' || eventsFromFirstSweep > 0) eventsFromFirstSweep++;
          this.noteVolume(event, job);
          this.logScan(event);
        },
        breathe: () =>
          eventsFromFirstSweep === 1 && request.kind === 'files' ? this.awaitFirstDraw() : this.breathe(),
      });
      post({ type: 'ended', job });
    } catch (error) {
      post({ type: 'ended', job, error: signal.aborted ? undefined : describeError(error) });
    } finally {
      this.jobs.delete(job);
    }
  }
}
