// Runs in the page before the application, and records what WebDriver cannot observe.
const probe = { faults: [], pipelineStarts: [], downloads: [] };
window.probe = probe;

addEventListener('error', ({ message }) => probe.faults.push(message));
addEventListener('unhandledrejection', ({ reason }) => probe.faults.push(String(reason)));
addEventListener('securitypolicyviolation', ({ violatedDirective, blockedURI }) =>
  probe.faults.push(`${violatedDirective} blocked ${blockedURI}`),
);

// A pipeline posts 'alive' once, as it starts. `pipelineStarts` has the count of those for each pipeline worker.
window.Worker = class extends Worker {
  constructor(url, options) {
    super(url, options);
    this.addEventListener('error', ({ message }) => probe.faults.push(`worker ${url}: ${message}`));
    if (!String(url).includes('pipeline.worker')) return;
    const index = probe.pipelineStarts.push(0) - 1;
    this.addEventListener('message', ({ data }) => {
      if (data?.type === 'alive') probe.pipelineStarts[index]++;
    });
  }
};

// MiniBrowser asks where to save a download, in a dialog that WebDriver cannot answer. So the file is read from its link.
HTMLAnchorElement.prototype.click = async function () {
  if (!this.download) return HTMLElement.prototype.click.call(this);
  const blob = await (await fetch(this.href)).blob();
  const reader = new FileReader();
  reader.onload = () => probe.downloads.push({ name: this.download, base64: reader.result.split(',')[1] });
  reader.readAsDataURL(blob);
};
