import { expect } from '@playwright/test';
import type { Driver } from './driver';

export const named = (name: string) => `//*[@aria-label="${name}"]`;
export const button = (text: string) => `//button[contains(normalize-space(), "${text}")]`;

/** The workstation in one browser. Elements are named by XPath. */
export class Tab {
  constructor(
    readonly driver: Driver,
    readonly address: string,
  ) {}

  /** Runs a function in the page. Its arguments and its result must be JSON. */
  run(task, ...values) {
    return this.driver.evaluate(`(${task})(...${JSON.stringify(values)})`);
  }

  /** `saved` is put in the browser's storage first, as `{ adaptation: { ... } }`. */
  async visit(query, saved = {}) {
    await this.driver.visit(`${this.address}blank`);
    for (const [name, value] of Object.entries(saved)) {
      await this.run((key, text) => localStorage.setItem(key, text), `tdwr-workstation.${name}`, JSON.stringify(value));
    }
    await this.driver.visit(this.address + query);
  }

  /** Null if there is no such element. */
  describe(xpath) {
    return this.run((path) => {
      const element = document.evaluate(path, document, null, XPathResult.FIRST_ORDERED_NODE_TYPE).singleNodeValue;
      return element && { text: element.textContent, box: element.getBoundingClientRect().toJSON() };
    }, xpath);
  }

  /** Give it a matcher, which is tried until it holds. */
  expectText(xpath) {
    return expect.poll(async () => (await this.describe(xpath))?.text ?? '', `the text of ${xpath}`);
  }

  waitFor(xpath) {
    return expect.poll(() => this.describe(xpath), xpath).not.toBeNull();
  }

  async click(xpath) {
    await this.waitFor(xpath);
    await this.driver.click(xpath);
  }

  /** Waits until all the file's products are made and one is drawn. */
  async open(path) {
    const input = '//label[normalize-space()="Open files"]//input';
    await this.waitFor(input);
    await this.driver.pickFile(input, path);
    await expect
      .poll(() => this.run(() => performance.getEntriesByType('mark').map(({ name }) => name)))
      .toEqual(expect.arrayContaining(['first-radials-drawn', 'volume-products-ready']));
  }

  /** Clicks a control, and gives the file that the page hands to the browser. */
  async download(xpath) {
    await this.click(xpath);
    await expect.poll(() => this.run(() => probe.downloads.length), `a download from ${xpath}`).toBe(1);
    const { name, base64 } = await this.run(() => probe.downloads.pop());
    return { name, bytes: Buffer.from(base64, 'base64') };
  }

  /** The echo that the user sees in an element. A screenshot shows that, where a canvas's own buffer may not. */
  async echoOnScreen(xpath) {
    await this.waitFor(xpath);
    return this.echoIn(await this.driver.screenshot(), (await this.describe(xpath)).box);
  }

  /**
   * Reflectivity in a PNG, or in a box of it. `rainShare` is the part that is green (20 to 35 dBZ). `core` is what is
   * pink or magenta (60 to 70 dBZ): its count of pixels, and its median place, which the legend's few pixels hardly move.
   */
  echoIn(png, box = null) {
    return this.run(
      async (base64, part) => {
        const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]));
        const [width, height] = [Math.floor((part ?? image).width), Math.floor((part ?? image).height)];
        const context = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d');
        context.drawImage(image, -Math.round(part?.x ?? 0), -Math.round(part?.y ?? 0));
        const { data } = context.getImageData(0, 0, width, height);
        const [xs, ys] = [[], []];
        let rainCount = 0;
        for (let at = 0; at < width * height; at++) {
          const [red, green, blue] = [data[4 * at], data[4 * at + 1], data[4 * at + 2]];
          if (green > red + 60 && green > blue + 60) rainCount++;
          if (red > 200 && blue > 200 && green < red - 40) {
            xs.push(at % width);
            ys.push(Math.floor(at / width));
          }
        }
        const median = (values) => values.sort((a, b) => a - b)[values.length >> 1] ?? null;
        const core = { count: xs.length, x: median(xs), y: median(ys) };
        return { width, height, rainShare: rainCount / (width * height), core };
      },
      png.toString('base64'),
      box,
    );
  }
}
